"""Writes the demo as input files."""

import shutil
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

from census_mortality.demo import companions, population
from census_mortality.demo.deaths import draw_deaths
from census_mortality.demo.figures import AGES, PUBLISHED
from census_mortality.demo.survey import education_labels, education_levels, survey
from census_mortality.planning.plan import SYNTHETIC_MARKER
from census_mortality.quoting import sql_text
from census_mortality.reading.reader import checksum

FEWEST_PEOPLE = 1_000
ROWS_PER_CHUNK = 1_000_000
SURVIVORS_PER_COUNTED_ROW = 10
SURVEYED = 10_000
NOTICE = """\
SYNTHETIC DATA. These files describe no real person, and no figure from them is a finding.
The one real file is official_life_tables.csv (Statistics New Zealand).
A build that reads a file with one of these checksums is marked synthetic:
"""


@dataclass
class SyntheticCohort:
    """`truth` is the census record of everyone who dies, whether linked or not."""

    cohort: int
    deaths: pd.DataFrame
    truth: pd.DataFrame
    survivors: int
    rng: np.random.Generator

    def census(self, per_row: int) -> Iterator[pd.DataFrame]:
        """The census in chunks, with the dead mixed among the survivors."""
        shares = population.age_sex_ethnicity_shares(self.cohort)
        # Small groups of older people keep a row each, or their person-time would come in lumps.
        is_small = (AGES >= 50)[:, None] & (np.arange(shares.shape[2]) != population.OTHER)
        in_small = round(self.survivors * (shares * is_small).sum())
        parts = [
            (is_small, in_small, 1),
            (~is_small, (self.survivors - in_small) // per_row, per_row),
        ]
        chunks = -(-self.survivors // per_row // ROWS_PER_CHUNK)
        next_id = len(self.truth) + 1
        for chunk in range(chunks):
            frames = [self.truth[chunk::chunks].assign(n=1)]
            for included, rows, n in parts:
                count = len(range(chunk, rows, chunks))
                people = population.draw_people(self.rng, self.cohort, shares * included, count)
                living = population.labelled(self.cohort, people)
                frames.append(living.assign(census_id=next_id + np.arange(count), n=n))
                next_id += count
            mixed = pd.concat(frames)
            yield mixed.iloc[self.rng.permutation(len(mixed))]


def synthetic_cohort(cohort: int, people: int, seed: int) -> SyntheticCohort:
    rng = np.random.default_rng([seed, cohort])
    in_census, deaths = draw_deaths(rng, cohort, people / population.PEOPLE)
    ids = rng.permutation(len(deaths)) + 1
    deaths.insert(1, "death_id", np.arange(len(deaths)) + 1)
    deaths.insert(2, "census_id", pd.Series(ids, dtype="Int64").where(deaths.pop("linked")))
    truth = population.labelled(cohort, in_census).assign(census_id=ids)
    return SyntheticCohort(cohort, deaths, truth, people - len(deaths), rng)


def write_counted_demo(folder: Path, seed: int) -> None:
    """The full-sized demo as Parquet, with survivors as counted rows."""

    def write_census(year: int) -> SyntheticCohort:
        cohort = synthetic_cohort(year, population.PEOPLE, seed)
        census = pd.concat(cohort.census(SURVIVORS_PER_COUNTED_ROW))
        census["sole_ethnicity"] = population.sole_ethnicity(census)
        _copy(census, folder / f"census_{year}.parquet", "format parquet")
        return cohort

    folder.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(2) as pool:
        _write_companions(folder, list(pool.map(write_census, population.COHORTS)), seed)
    _mark_synthetic(folder)


def write_unit_records(
    folder: Path, people: int, seed: int, years: tuple[int, ...] = population.COHORTS
) -> None:
    """The demo as CSV files with one row per person, `people` to a cohort."""
    cohorts = [synthetic_cohort(year, people, seed) for year in years]
    _write_companions(folder, cohorts, seed)
    part = folder / ".part.csv"
    with (folder / "census.csv").open("wb") as file:
        for cohort in cohorts:
            for chunk in cohort.census(per_row=1):
                ordered = ["cohort", "census_id", *chunk.columns.drop(["cohort", "census_id", "n"])]
                _copy(chunk[ordered], part, f"header {file.tell() == 0}")
                with part.open("rb") as written:
                    shutil.copyfileobj(written, file)
    part.unlink()
    _mark_synthetic(folder)


def _write_companions(folder: Path, cohorts: list[SyntheticCohort], seed: int) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    listed = companions.cohorts()
    tables = {
        "deaths": pd.concat(cohort.deaths for cohort in cohorts),
        "cohorts": listed[listed.cohort.isin([cohort.cohort for cohort in cohorts])],
        "regressions": companions.regressions(),
        "inactivity": companions.inactivity(),
        "mortality_counts": companions.mortality_counts(np.random.default_rng(seed)),
        "follow_up": survey(SURVEYED, np.random.default_rng([seed, 1])),
        "levels": education_levels(),
        "labels": education_labels(),
    }
    for name, table in tables.items():
        _copy(table, folder / f"{name}.csv", "header true")
    shutil.copyfile(PUBLISHED / "official_life_tables.csv", folder / "official_life_tables.csv")


def _copy(table: pd.DataFrame, path: Path, options: str) -> None:
    with duckdb.connect() as connection:
        connection.register("synthetic", table)
        connection.execute(f"copy synthetic to {sql_text(str(path))} ({options})")


def _mark_synthetic(folder: Path) -> None:
    made_up = ("deaths", "census", "mortality_counts", "follow_up")
    files = sorted(path for path in folder.iterdir() if path.name.startswith(made_up))
    listing = "".join(f"{checksum(path)}  {path.name}\n" for path in files)
    (folder / SYNTHETIC_MARKER).write_text(NOTICE + listing, encoding="utf-8")
