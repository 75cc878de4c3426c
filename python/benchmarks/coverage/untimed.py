"""The bias of spreading deaths with no time evenly over the follow-up, in noise-free cohorts."""

import pandas as pd

from benchmarks.coverage import rates
from benchmarks.coverage.scoring import bias, built

SCENARIOS = {
    f"{ages[0]}-{ages[-1]}, {years} y": rates.Scenario(ages, years, 0, 70)
    for ages in (rates.YOUNG, rates.OLD)
    for years in (1, 3, 10)
}
FIGURES = ["standardised_rate, census", "rate_ratio, census"]


def main() -> None:
    numbered = dict(enumerate(SCENARIOS.values(), 1))
    inputs = rates.inputs_of(
        [
            one.cohort().draw(rates.NOISE_FREE_PEOPLE, [number], None)
            for number, one in numbered.items()
        ]
    )
    inputs["deaths"] = inputs["deaths"].drop(columns="years_to_death")
    with built(inputs, rates.SELECT, **rates.SETTINGS) as database:
        found = [rates.estimates(database, one, f"cohort = {n}") for n, one in numbered.items()]
    errors = [bias(rows[rows.figure.isin(FIGURES)]) for rows in found]
    print(pd.DataFrame(errors, list(SCENARIOS)).round(1).to_string())
