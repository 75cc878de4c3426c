"""A follow-up file beside a linked cohort of the same people, with the same variables."""

import sys
import tempfile
from pathlib import Path

import duckdb

from benchmarks.national import SELECT, write_inputs
from benchmarks.running import build, timed
from benchmarks.starting import EXAMPLE
from census_mortality.demo.population import COHORTS, PEOPLE
from census_mortality.quoting import sql_path, sql_text

REGRESSION = """analysis,model,exposure,adjust_for,age_from,age_to
income,poisson,income,attained_age_group sex ethnicity,25,74
"""
SURVEY = """, round(50 + hash(census_id || '-4') % 100000 / 1000, 3) as survey_weight,
    hash(census_id || '-5') % 50 as survey_stratum, hash(census_id || '-6') % 2 as survey_cluster"""


def write_follow_up(linked: Path, folder: Path, further: str = "") -> Path:
    """The people enter over five years, and leave at death or up to ten years from the start."""
    folder.mkdir()
    duckdb.sql(f"""
        copy (
            select census_id as person_id, census.* exclude (cohort, census_id, age), deaths.cause,
                date '2001-01-01' + (hash(census_id || '-1') % 1826)::int as date_of_entry,
                date_of_entry - (age * 365.25 + hash(census_id || '-2') % 365)::int
                    as date_of_birth,
                deaths.census_id is not null as died,
                if(died, date_of_entry + (hash(census_id || '-3') % 1826)::int, date '2010-12-31')
                    as date_of_exit
                {further}
            from read_csv({sql_path(linked / "census.csv")}) as census
            left join read_csv({sql_path(linked / "deaths.csv")}) as deaths using (census_id)
        ) to {sql_text(str(folder / "follow_up.csv"))}
    """)
    (folder / "regressions.csv").write_text(REGRESSION, encoding="utf-8")
    return folder


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, out = Path(name), Path(name) / "out.duckdb"
        timed(sys.executable, "-m", "census_mortality", "check", EXAMPLE)  # fills the cache
        one = write_inputs(folder / "one", PEOPLE, COHORTS[-1:])
        linked = build(one, out, SELECT)
        print(f"A linked cohort of {PEOPLE:,}: {linked}", flush=True)
        register = build(write_follow_up(one, folder / "register"), out, SELECT)
        print(f"A register: {register}; {register.seconds / linked.seconds:.1f} times", flush=True)
        survey = build(write_follow_up(one, folder / "survey", SURVEY), out, SELECT)
        print(f"A survey: {survey}; {survey.seconds / linked.seconds:.1f} times", flush=True)
        ten = write_inputs(folder / "ten", 10 * PEOPLE, COHORTS[-1:])
        tenfold = build(write_follow_up(ten, folder / "tenfold"), out, SELECT)
        print(f"Ten times the register: {tenfold}; {tenfold.seconds / register.seconds:.1f} times")
