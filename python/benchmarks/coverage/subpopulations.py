"""Life expectancy of sub-populations.

The paper's model pools all the cohorts of a build, so a build can't hold replicates. They are
built as far as their cells, and each is then given to the function that the Python model calls.
"""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
import pandas as pd

from benchmarks.coverage.scoring import bias, built, coverage, print_grid
from benchmarks.coverage.simulation import STEP, Cohort, life_expectancy, population, together
from census_mortality.frames import only_row, rows_where
from census_mortality.life_tables.linked_census import LinkedCensus
from census_mortality.life_tables.populations import official_tables
from census_mortality.life_tables.subpopulations import subpopulation_tables
from census_mortality.profiles import Profiles

SHARES = {"reference": 0.8, "other": 0.2}
STEADY, UNEVEN = (2.0,) * 5, (2.1, 1.7, 2.0, 3.0, 2.6)
FIRST_YEAR, YEARS_APART = 1981, 5
LAST_AGE = 110
EXACT_AGES = np.arange(0, 125, STEP) + STEP / 2


@dataclass
class Scenario:
    """`ratios` has the true one of each cohort, and `deaths` are those of each."""

    ratios: tuple[float, ...]
    taper_from: int | None
    max_age: int
    years: int
    deaths: int
    variable: str = "ethnicity"
    replicates: int = 600
    taper_to: int = 100
    settings: dict[str, Any] = field(default_factory=dict)

    def shift(self, replicate: int) -> int:
        """The years by which a replicate's cohorts come after the noise-free ones."""
        return replicate * YEARS_APART * len(self.ratios)

    def cohorts(self) -> dict[int, Cohort]:
        def cohort(ratio: float) -> Cohort:
            levels = {
                name: (SHARES[name], one) for name, one in zip(SHARES, (1, ratio), strict=True)
            }
            cells = population(range(self.max_age + 1), **{self.variable: levels})
            # Only a variable of the strata may be linked unevenly.
            is_worse = (cells.ratio != 1) & (self.variable == "ethnicity")
            linked = np.where(is_worse, 0.55, 0.75)
            return Cohort(
                cells.assign(linked=linked),
                self.years,
                taper_from=self.taper_from,
                taper_to=self.taper_to,
            )

        return {FIRST_YEAR + YEARS_APART * n: cohort(ratio) for n, ratio in enumerate(self.ratios)}


OWN_AND_LEVEL = {"life_table_ratios": "by_cohort", "life_table_taper": "none"}
SCENARIOS = {
    "I": Scenario(STEADY[:1], 80, 74, 3, 130),
    "J": Scenario(STEADY[:1], 80, 89, 10, 1_300, "education"),
    "K": Scenario(STEADY[:1], None, 74, 3, 13_000),
    "L": Scenario(STEADY, 80, 74, 1, 1_300, "education", replicates=120),
    "M": Scenario(UNEVEN, 80, 74, 3, 13_000, replicates=120),
    "N": Scenario(UNEVEN, None, 74, 3, 13_000, replicates=120, settings=OWN_AND_LEVEL),
    "W": Scenario(STEADY[:1], 78, 74, 3, 13_000, taper_to=88),
}


def hazards(cohort: Cohort) -> dict[str, np.ndarray]:
    ratios = zip(SHARES, cohort.cells.ratio.unique(), strict=True)
    return {level: cohort.hazards(np.array(ratio), EXACT_AGES) for level, ratio in ratios}


def official(scenario: Scenario) -> pd.DataFrame:
    """Each year's table of everyone, whose rate at each age is the mean of the groups'."""
    tables = []
    for year, cohort in scenario.cohorts().items():
        mixed = sum(SHARES[level] * hazard for level, hazard in hazards(cohort).items())
        mx = np.reshape(mixed, (-1, round(1 / STEP))).mean(axis=1)[: LAST_AGE + 1]
        tables.append(
            pd.DataFrame({"period": year, "sex": "male", "age": range(len(mx)), "mx": mx})
        )
    return pd.concat(tables)


def truth(scenario: Scenario) -> pd.DataFrame:
    rows = [
        (year, level, age, life_expectancy(hazard)[round(age / STEP)])
        for year, cohort in scenario.cohorts().items()
        for level, hazard in hazards(cohort).items()
        for age in (0, 65)
    ]
    return pd.DataFrame(rows, columns=["period", "level", "age", "truth"])


def beside_truth(tables: pd.DataFrame, scenario: Scenario) -> pd.DataFrame:
    rows = truth(scenario).merge(tables)
    rows = rows.rename(columns={"ex": "estimate", "ex_low": "low", "ex_high": "high"})
    return rows.assign(figure="e" + rows.age.astype(str) + ", " + rows.level + " group")


def inputs_of(scenario: Scenario) -> dict[str, pd.DataFrame]:
    """A noise-free set of cohorts, and then the replicates."""
    rng, drawn = np.random.default_rng([scenario.deaths, scenario.years]), []
    for year, cohort in scenario.cohorts().items():
        drawn.append(cohort.draw(2_000_000_000, [year], None))
        later = [year + scenario.shift(number) for number in range(1, scenario.replicates + 1)]
        drawn.append(cohort.draw(cohort.people_for(scenario.deaths), later, rng))
    tables = together(drawn)
    return tables | {"cohorts": tables["cohorts"].assign(max_age=scenario.max_age)}


def _tables(database: Path, scenario: Scenario) -> list[pd.DataFrame]:
    tables = official(scenario).assign(population_group="all", age_to=None, qx=np.nan, ax=np.nan)
    tables = official_tables(tables, 0.12)
    supplied = pd.DataFrame(columns=["period", "sex", "breakdown"])
    found = []
    with duckdb.connect(database, read_only=True) as connection:
        settings = only_row(connection.table("work.settings"))
        profiles = Profiles(connection.table("work.profile_levels"))
        options = (settings["life_table_ratios"] == "by_cohort", settings["life_table_taper"])
        breakdowns = {scenario.variable: [scenario.variable]}
        for number in range(scenario.replicates + 1):
            shift = scenario.shift(number)
            *cells, levels = (
                connection.sql(f"""
                    select * replace (cohort - {shift} as cohort) from work.{name}
                    where cohort between {FIRST_YEAR + shift} and {max(scenario.cohorts()) + shift}
                """)
                for name in ("survivor_cells", "death_cells", "person_time", "variable_levels")
            )
            survivors, deaths, person_time = (
                rows_where(table, weighting=settings["weighting"]).df() for table in cells
            )
            census = LinkedCensus(survivors, deaths, person_time, levels.df(), profiles)
            split = subpopulation_tables(census, breakdowns, tables, supplied, *options)
            found.append(beside_truth(split, scenario))
    return found


def score(scenario: Scenario) -> pd.DataFrame:
    settings = {"life_table_breakdowns": [[scenario.variable]], **scenario.settings}
    with built(inputs_of(scenario), "+person_time +variable_levels", **settings) as database:
        exact, *replicates = _tables(database, scenario)
    rows = pd.concat(replicates, ignore_index=True)
    return coverage(rows).assign(
        bias=bias(exact),
        width=(rows.high - rows.low).groupby(rows.figure).median(),
        warned=100 * rows.rejects_trend.astype(float).mean(),
    )


def main() -> None:
    print_grid(SCENARIOS, score)
