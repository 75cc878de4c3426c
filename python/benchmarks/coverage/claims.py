"""How often the main points claim a gap or a trend, with and without a true one.

A verdict rests on all the cohorts of a build, so a build can't hold replicates. Many are built as
far as their rates. The SQL of the verdicts and of bi is then run again on each replicate's cohorts
alone, and the main points are written from that.
"""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

from benchmarks.coverage.claims_data import Scenario, inputs_of
from benchmarks.coverage.scoring import built, print_grid
from census_mortality import project_folder
from census_mortality.release.selection import Selection
from census_mortality.release.tables import Tables
from census_mortality.report.bulletin import Bulletin
from census_mortality.report.main_points import MainPoints
from census_mortality.report.source import Source
from census_mortality.report.verdicts import is_compared

VERDICTS: tuple[str, ...] = (
    "int_gaps__comparisons",
    "gap_verdicts",
    "int_bi__years",
    "int_bi__ages",
)
VERDICTS += ("bi_levels", "int_bi__rates", "bi_rates", "bi_rates_by_sex")
TRENDS = ("int_gaps__trends", "trend_verdicts", "bi_trends")
# The report reads these as tables, and not as views.
QUOTED = ("mortality_rates", "inequality_indices", "linkage_rates")
# The rows of each table that one replicate's main points need.
ROWS = {
    "cohort": "cohort between getvariable('first') and getvariable('last')",
    "weighting": "weighting not in ('w_base', 'w_age_dep', 'w_age_cause')",
}
BEFORE = "+inequality_indices +bi_levels"
COHORTS_IN_A_BUILD = 60
GAP = re.compile(r"times \(.*?\) that for|[Rr]ates (also )?differed|with disadvantage")
TREND = re.compile(r"(gap|rate)\b[^.:]* (widened|narrowed|rose|fell):")

SCENARIOS = {
    "None": Scenario(cohorts=2, reports=900),
    "None, confounded": Scenario(cohorts=3, reports=200, is_confounded=True),
    "None, 360 deaths": Scenario(cohorts=2, reports=120, deaths=360),
    "None, survey": Scenario(cohorts=2, reports=120, design="survey"),
    "None, counts": Scenario(cohorts=2, reports=120, design="counts"),
    "A minority": Scenario(worse=("ethnicity", "minority")),
    "Low incomes": Scenario(worse=("income", "low")),
    "Two deciles": Scenario(worse=("deprivation", "9", "10")),
    "Four regions": Scenario(worse=("region", "r01", "r02", "r03", "r04")),
    "A trend": Scenario(cohorts=2, reports=60, worse=("ethnicity", "minority"), ratios=(1, 1.5)),
}


# Its main points, and the share of the adjusted ratios behind them whose interval holds 1.
Report = tuple[str, float]


@dataclass
class Model:
    table: str
    sql: str


def compiled(database: Path) -> list[Model]:
    """The verdicts' models, for a database that is attached as `built`."""
    folder = database.with_name("compiling")
    folder.mkdir()
    names = VERDICTS + TRENDS
    subprocess.run(
        [sys.executable, "-m", "dbt.cli.main", "compile", "--quiet", "--select", *names],
        cwd=project_folder(),
        env=os.environ
        | {
            "CENSUS_MORTALITY_DB": str(folder / "built.duckdb"),
            "DBT_TARGET_PATH": str(folder),
            "DBT_LOG_PATH": str(folder),
        },
        check=True,
        capture_output=True,
    )
    nodes = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))["nodes"]
    chosen = (nodes[f"model.census_mortality.{name}"] for name in names)
    return [Model(node["relation_name"], node["compiled_code"]) for node in chosen]


def main_points(database: Path, models: list[Model], years: list[list[int]]) -> Iterator[Report]:
    """Those of each list of cohorts."""
    with duckdb.connect(config={"threads": 1}) as connection:
        connection.execute(f"attach '{database}' as whole (read_only); attach ':memory:' as built")
        tables = connection.sql("""
            select schema_name, table_name, list(column_name) from duckdb_columns()
            where database_name = 'whole' and not internal group by all
        """).fetchall()
        copies, remade = [], {model.table.replace('"', "") for model in models}
        for schema, name, columns in tables:
            chosen = " and ".join(["true", *(ROWS[column] for column in columns if column in ROWS)])
            table, rows = f"built.{schema}.{name}", f"from whole.{schema}.{name} where {chosen}"
            connection.execute(f"create schema if not exists built.{schema}")
            if name in QUOTED:
                copies.append(Model(table, rows))
            elif table not in remade:
                connection.execute(f"create view {table} as {rows}")
        for cohorts in years:
            connection.execute(
                f"set variable first = {cohorts[0]}; set variable last = {cohorts[-1]}"
            )
            for model in copies + (models if len(cohorts) > 1 else models[: len(VERDICTS)]):
                connection.execute(f"create or replace table {model.table} as {model.sql}")
            points = MainPoints(Bulletin(Source(Tables(connection, Selection()))))
            ratios = [row for one in points.comparisons for row in one.levels if is_compared(row)]
            holds = [
                row.rate_ratio_low <= 1 <= row.rate_ratio_high for row in ratios if row.rate_ratio
            ]
            yield " ".join(" ".join(points.lines()).split()), float(np.mean(holds))


def reports(scenario: Scenario, seed: int = 0) -> Iterator[Report]:
    """The main points of each replicate."""
    rng, models = np.random.default_rng([seed, scenario.deaths, scenario.cohorts]), None
    at_once = COHORTS_IN_A_BUILD // scenario.cohorts
    for done in range(0, scenario.reports, at_once):
        count = min(at_once, scenario.reports - done)
        years = 2001 + 5 * np.arange(count * scenario.cohorts).reshape(count, -1)
        with built(inputs_of(scenario, years, rng), BEFORE) as database:
            models = models or compiled(database)
            yield from main_points(database, models, years.tolist())


def score(scenario: Scenario) -> pd.DataFrame:
    texts, holds = map(pd.Series, zip(*reports(scenario), strict=True))
    claims = {"Claim a gap": texts.map(GAP.search).notna()}
    if scenario.cohorts > 1:
        claims["Claim a trend"] = texts.map(TREND.search).notna()
    if scenario.worse:
        own = texts.str.extract(rf"- {scenario.worse[0].capitalize()}\b(.*?)(?: - [A-Z]|$)")[0]
        claims["Find the true gap"] = own.fillna("").map(GAP.search).notna()
        claims["Quote its ratio"] = own.fillna("").str.contains(r"times \(.*?\) that for")
    else:
        claims["Adjusted ratios: coverage"] = holds
    return pd.DataFrame({"Percent": 100 * pd.DataFrame(claims).mean()})


def main() -> None:
    print_grid(SCENARIOS, score)
