"""Life tables and smoothed rates from counts. Each replicate is a region of one real build."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from benchmarks.coverage.scoring import bias, built, coverage, print_grid
from benchmarks.coverage.simulation import STEP, base_hazard, life_expectancy
from benchmarks.running import query

AGES = np.array([0, 1, *range(5, 95, 5)])
EXACT_AGES = np.arange(0, 125, STEP) + STEP / 2
REGIONS = 40
FIGURES = {
    "life_tables, e0": ("ex", "life_tables", "age = 0"),
    "life_tables, e65": ("ex", "life_tables", "age = 65"),
    "smoothed_rates": ("mx", "smoothed_rates", "true"),
    "smoothed_life_tables, e0": ("ex", "smoothed_life_tables", "age = 0"),
    "smoothed_life_tables, e65": ("ex", "smoothed_life_tables", "age = 65"),
}


@dataclass
class Scenario:
    """`deaths` are those of a region, and `spread` is the standard deviation of its log rate."""

    deaths: int
    spread: float
    fits: int = 15


SCENARIOS = {
    "S": Scenario(130, 0),
    "T": Scenario(130, 0.2),
    "U": Scenario(1_300, 0.2),
    "V": Scenario(13_000, 0.2),
}


def stationary(ratio: float, deaths: float) -> pd.DataFrame:
    """The population that these hazards would leave, with its true rates and life expectancies."""
    hazards = ratio * base_hazard(EXACT_AGES)
    alive = np.exp(-STEP * (hazards.cumsum() - hazards))
    dying, first = alive - np.append(alive[1:], 0), np.round(AGES / STEP).astype(int)
    years = np.add.reduceat(dying / hazards, first)
    table = {"mx": np.add.reduceat(dying, first) / years, "ex": life_expectancy(hazards)[first]}
    return pd.DataFrame({"age": AGES, "person_years": deaths * years, **table})


def score(scenario: Scenario) -> pd.DataFrame:
    """The population group 0 is noise-free. The others are each a fit of the smoothing model."""
    rng = np.random.default_rng(scenario.deaths)
    cells = pd.concat(
        stationary(rng.lognormal(0, scenario.spread), scenario.deaths if group else 2e7).assign(
            population_group=f"g{group}", region=f"r{region}", period=2000, sex="male"
        )
        for group in range(scenario.fits + 1)
        for region in range(REGIONS if group else 4)
    )
    expected, is_exact = cells.mx * cells.person_years, cells.population_group == "g0"
    counts = cells.assign(deaths=np.where(is_exact, expected.round(), rng.poisson(expected)))
    tables = {"mortality_counts": counts.drop(columns=["mx", "ex"])}
    with built(tables, "+life_tables +smoothed_rates +smoothed_life_tables") as database:
        rows = pd.concat(
            query(
                database,
                f"select population_group, region, age, {name} as estimate, {name}_low as low, "
                f"{name}_high as high, '{figure}' as figure from {table} where {condition}",
            ).merge(cells.assign(truth=cells[name]))
            for figure, (name, table, condition) in FIGURES.items()
        ).reset_index(drop=True)
    is_exact = rows.population_group == "g0"
    return coverage(rows[~is_exact]).assign(bias=bias(rows[is_exact].dropna()))


def main() -> None:
    print_grid(SCENARIOS, score)
