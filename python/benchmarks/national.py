"""Weights, rates and one regression from CSV unit records, beside R and a bare DuckDB scan."""

import sys
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks.running import Cost, build, query, r_script, timed
from benchmarks.starting import EXAMPLE
from census_mortality.demo.files import write_unit_records
from census_mortality.demo.population import COHORTS, PEOPLE

REGRESSION = """analysis,model,exposure,adjust_for,age_from,age_to,weighting
income,logistic,income,age_group sex ethnicity,25,74,w_base
"""
SELECT = "+tag:weights +tag:rates"
PEERS_COLUMNS = "cohort, sex, age, ethnicity, deprivation, rurality, income"
ALL_COLUMNS = f"{PEERS_COLUMNS}, region, smoking, occupation_class"
FLOOR = """
import sys, duckdb
deaths = "cohort, sex, age_at_census, ethnicity, deprivation, rurality, cause"
for name, columns in (("census", sys.argv[2]), ("deaths", deaths)):
    duckdb.read_csv(f"{sys.argv[1]}/{name}.csv").aggregate(f"{columns}, count(*)").create(name)
"""


def write_inputs(folder: Path, people: int, years: tuple[int, ...]) -> Path:
    write_unit_records(folder, people, seed=1981, years=years)
    of_survey = ("follow_up", "levels", "labels")
    for name in ("mortality_counts", "official_life_tables", "inactivity", *of_survey):
        (folder / f"{name}.csv").unlink()
    (folder / "regressions.csv").write_text(REGRESSION, encoding="utf-8")
    return folder


def in_r(script: str, inputs: Path, database: Path) -> Cost:
    """R is given our pooling of deaths and survivors, untimed. It analyses the cohort weights, so
    its answers should be ours under the report's person-time."""
    folder = database.parent
    build(inputs, database, SELECT, person_time="report")
    lookups = {
        "strata": "select cohort, death_id, stratum from death_weights",
        "pools": """
            select cores.cohort, cores.age, cores.sex, cores.ethnicity,
                try_cast(cores.deprivation as int) as deprivation, cores.rurality, pool
            from inputs.int_staging__census_cores as cores
            join work.int_weights__census_by_core using (core)
            join work.int_weights__survivor_weights using (survivor_cell)
            where weighting = 'w_base'
        """,
        "standard": """
            select age, weight from inputs.stg_standard_populations
            where standard = 'who' order by age
        """,
    }
    for name, sql in lookups.items():
        query(database, sql).to_csv(folder / f"{name}.csv", index=False)
    cost = r_script(script, inputs, folder, folder / "answers.csv")
    ours = query(
        database,
        """select cohort, level, standardised_rate as ours from mortality_rates
        where weighting = 'w_base' and variable = 'ethnicity'
        and (sex, age_range, cause) = ('all', 'all', 'all')
        union all select cohort, level, ratio from regression_ratios""",
    )
    both = pd.read_csv(folder / "answers.csv").merge(ours, how="left")
    gap = (both.figure / both.ours - 1).abs().max(skipna=False)
    print(f"{script}: {cost}; its {len(both)} answers are within {gap:.0e} of ours", flush=True)
    if not gap < 1e-6:
        sys.exit(f"The answers disagree:\n{both}")
    return cost


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, out = Path(name), Path(name) / "out.duckdb"
        five = write_inputs(folder / "five", PEOPLE, COHORTS)
        # This fills the cache.
        timed(sys.executable, "-m", "census_mortality", "build", EXAMPLE, "--out", out)
        ours = build(five, out, SELECT)
        print(f"Five cohorts of {PEOPLE:,}: {ours}; file of {out.stat().st_size / 1e6:.0f} MB")
        for columns in (ALL_COLUMNS, PEERS_COLUMNS):
            floor = timed(sys.executable, "-c", FLOOR, five, columns)
            print(f"Floor, by {columns}: {floor}; we take {ours.seconds / floor.seconds:.1f} times")
        in_r("cells.R", five, out)

        one = write_inputs(folder / "one", PEOPLE, COHORTS[-1:])
        single = build(one, out, SELECT)
        print(f"One cohort: {single}")
        scaled = in_r("survey.R", one, out).seconds * len(COHORTS)
        print(f"R survey, scaled to five: {scaled:.0f} s, {scaled / ours.seconds:.1f} times ours")

        tenfold = build(write_inputs(folder / "tenfold", 10 * PEOPLE, COHORTS[-1:]), out, SELECT)
        print(
            f"One cohort of {10 * PEOPLE:,}: {tenfold}; "
            f"{tenfold.seconds / single.seconds:.1f} times"
        )
