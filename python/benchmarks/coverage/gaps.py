"""Life tables of levels, years lost, gaps by cause, summary measures and trends, in each design."""

import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from os import environ
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

from benchmarks.coverage import designs, rates
from benchmarks.coverage import gap_truth as truth
from benchmarks.coverage.rate_truth import true_rates
from benchmarks.coverage.scoring import built, coverage, print_grid, side_by_side
from benchmarks.coverage.simulation import Cohort
from census_mortality import project_folder

REPLICATES, DISTRICTS = 400, 8
CODES = ("I21", "C34")
# Half of the first cause, and so a quarter of all deaths.
GROUP = {
    "cause_group": ["avoidable"],
    "icd_version": 10,
    "code_from": "I20",
    "code_to": "I25",
    "share": 0.5,
}
ORDERED, UNORDERED = ("sii", "aci", "rci"), ("bgv", "theil", "mld", "idis")


@dataclass
class Scenario:
    cohort: Cohort
    ages: range
    draw: Callable[[int, np.random.Generator], designs.Tables]
    weighting: str
    deaths: int


def _young(deaths: int) -> Scenario:
    cohort = rates.Scenario(rates.YOUNG, 3, deaths, 70).cohort()

    def draw(size: int, rng: np.random.Generator) -> designs.Tables:
        tables = cohort.draw(size, [1], rng)
        return tables | {"deaths": tables["deaths"].drop(columns=["area", "income"])}

    return Scenario(cohort, rates.YOUNG, draw, "w_age_eth", deaths)


def _old(name: str) -> Scenario:
    one = designs.SCENARIOS[name]
    return Scenario(designs.COHORT, designs.AGES, one.draw, one.weighting, one.deaths)


SCENARIOS = {
    "Young census": _young(1_300),
    "Small young census": _young(130),
    **{
        name: _old(name)
        for name in (
            "Census",
            "Register",
            "Small register",
            "30 clusters",
            "Counts",
            "Small counts",
        )
    },
}


def figures(
    cohort: Cohort, ages: range, weighting: str, causes: int
) -> Iterator[tuple[str, str, str, float]]:
    """Each figure's name, its column, the table and rows that hold it, and its truth."""
    chosen = f"where weighting = '{weighting}' and sex = 'all'"
    in_range = f"{chosen} and age_range = '{ages[0]}-{ages[-1]}' and cause = 'all'"
    low = f"years_of_life {in_range} and level = 'low'"
    partial = truth.true_lives(cohort, "income", ages)["low"]
    yield "partial life expectancy", "partial_life_expectancy", low, partial
    for column, value in truth.true_years_lost(cohort, "income", ages).loc["low"].items():
        yield str(column), str(column), low, value

    # A table ends with the last whole band that is followed, unless that is past 95.
    end = int(ages.stop + cohort.years)
    span = range(ages.start, truth.LAST_AGE if end > 95 else end // 5 * 5)
    label = f"{span[0]}+" if end > 95 else f"{span[0]}-{span[-1]}"
    lives = truth.true_lives(cohort, "income", span)
    if end > 95:
        rows = f"group_life_tables {chosen} and level = 'low' and age = {ages.start}"
        yield "ex", "ex", rows, lives["low"]
    of_gap, gap = f"{chosen} and level = 'low' and ages = '{label}'", lives["low"] - lives["high"]
    yield "gap", "gap", f"cause_contributions {of_gap} and cause = 'all'", gap
    cause = "cancer" if causes > 1 else "missing"
    yield (
        "a cause",
        "contribution",
        f"cause_contributions {of_gap} and cause = '{cause}'",
        gap / causes,
    )
    by_age = truth.true_contributions(cohort, "income", "low", span)
    age, width = ages.start + 15, 1 if weighting == "registered" else 5
    rows = f"gaps_by_cause {of_gap} and cause = '{cause}' and age = {age}"
    yield (
        "a cause at one age",
        "contribution",
        rows,
        by_age.loc[age : age + width - 1].sum() / causes,
    )

    for variable, measures in (("income", ORDERED), ("ethnicity", UNORDERED)):
        summaries = truth.true_summaries(cohort, variable, ages).loc[list(measures)]
        for (measure, outcome), value in summaries.stack().items():
            rows = f"summary_measures {in_range} and variable = '{variable}'"
            rows += f" and measure = '{measure}' and outcome = '{outcome}'"
            yield f"{measure}, {outcome}", "estimate", rows, value


def _of_groups_and_districts(one: Scenario) -> Iterator[tuple[str, str, str, float]]:
    chosen = f"weighting = '{one.weighting}' and sex = 'all'"
    in_range = f"where {chosen} and age_range = '{one.ages[0]}-{one.ages[-1]}'"
    rate = true_rates(one.cohort, "income", one.ages).standardised_rate["low"]
    rows = f"mortality_rates {in_range} and cause = 'avoidable' and level = 'low'"
    yield "rate of a group", "standardised_rate", rows, rate / 4
    for measure in ("bgv", "idis"):
        rows = f"summary_measures {in_range} and cause = 'all' and variable = 'district'"
        rows += f" and measure = '{measure}' and outcome = 'standardised_rate'"
        yield f"{measure}, like districts", "estimate", rows, 0


def _with_causes_and_districts(tables: designs.Tables, rng: np.random.Generator) -> designs.Tables:
    """Neither makes any difference to mortality. Rows that count many people have no districts."""
    if "mortality_counts" in tables:
        cells = tables["mortality_counts"]
        first = rng.binomial(cells.deaths, 0.5)
        parts = zip(CODES, (first, cells.deaths - first), strict=True)
        return {"mortality_counts": pd.concat(cells.assign(cause=c, deaths=d) for c, d in parts)}
    tables = dict(tables)
    people, dead = ("census", "deaths") if "census" in tables else ("follow_up", "follow_up")
    if "n" in tables[people]:
        tables = _one_row_for_each_death(tables)
    else:
        districts = rng.integers(DISTRICTS, size=len(tables[people]))
        tables[people] = tables[people].assign(district=districts)
    codes = np.where(tables[dead].get("died", True), rng.choice(CODES, len(tables[dead])), "")
    return tables | {dead: tables[dead].assign(cause=codes)}


def _one_row_for_each_death(tables: designs.Tables) -> designs.Tables:
    def repeated(rows: pd.DataFrame) -> pd.DataFrame:
        rows = rows.iloc[np.repeat(np.arange(len(rows)), rows.n)]
        return rows.assign(
            n=1,
            census_id=-1
            - rows.census_id * 1000
            - rows.groupby("census_id").cumcount().astype("Int64"),
        )

    census, deaths = tables["census"], tables["deaths"]
    is_linked = census.census_id.isin(deaths.census_id.dropna())
    census = pd.concat([repeated(census[is_linked]), census[~is_linked]])
    return tables | {"census": census, "deaths": repeated(deaths)}


def _trends(database: Path, one: Scenario) -> pd.DataFrame:
    """The model's own SQL, on each pair of replicates in turn. They have the same truth."""
    with tempfile.TemporaryDirectory() as folder:
        command = [
            str(Path(sys.executable).with_name("dbt")),
            "compile",
            "-q",
            "-s",
            "inequality_trends",
        ]
        sql = subprocess.check_output(
            [*command, "--target-path", folder, "--log-path", folder],
            cwd=project_folder(),
            env=environ | {"CENSUS_MORTALITY_DB": str(database)},
            text=True,
        )
    chosen = (
        f"weighting = '{one.weighting}' and sex = 'all' and cause = 'all' and variable = 'income'"
    )
    sql = re.sub(r'"\w+"\."main"\."(\w+)"', r"(from of_\1 where (cohort + 1) // 2 = $1)", sql)
    with duckdb.connect(database) as connection:
        for table in ("mortality_rates", "inequality_indices"):
            connection.execute(f"create temp table of_{table} as from {table} where {chosen}")
        pairs = range(1, REPLICATES // 2 + 1)
        rows = pd.concat(connection.execute(sql, [pair]).df() for pair in pairs)
    is_wanted = (rows.level == "low") | rows.measure.str.endswith(("sii", "rii"))
    rows = rows[is_wanted & (rows.age_range != "all")]
    figures = {
        "estimate": rows.change,
        "low": rows.change_low.fillna(-np.inf),
        "high": rows.change_high,
    }
    return pd.DataFrame({"figure": "change in " + rows.measure, **figures, "truth": 0.0})


def score(one: Scenario) -> pd.DataFrame:
    rng, size = np.random.default_rng(one.deaths), one.cohort.people_for(one.deaths)
    drawn = [_with_causes_and_districts(one.draw(size, rng), rng) for _ in range(REPLICATES)]
    tables = designs.as_replicates(drawn, one.weighting) | {"cause_groups": pd.DataFrame(GROUP)}
    has_districts = any("district" in table for table in tables.values())
    settings = {
        "compare_by": ["income", "ethnicity", *["district"] * has_districts],
        "age_ranges": [f"{one.ages[0]}-{one.ages[-1]}"],
    }
    listed = [
        *figures(one.cohort, one.ages, one.weighting, len(CODES)),
        *_of_groups_and_districts(one),
    ]
    with built(tables, "+tag:gaps", **settings) as database:
        return coverage(
            pd.concat([side_by_side(database, listed), _trends(database, one)], ignore_index=True)
        )


def main() -> None:
    print_grid(SCENARIOS, score)
