"""10,000 complete life tables at once."""

import timeit

import numpy as np

from census_mortality.life_tables.routine import default_ax, life_table


def main() -> None:
    ages = np.arange(101)
    rates = 1e-4 * np.exp(0.08 * ages + np.random.default_rng(1).normal(0, 0.2, (10_000, 101)))
    times = timeit.repeat(lambda: life_table(rates, ages, default_ax(ages, 0.12)), number=1)
    print(f"10,000 tables of 101 ages: {np.median(times):.3f} s (median of {len(times)})")
