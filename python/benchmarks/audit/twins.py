"""Synthetic twins: inputs that differ, in each cohort, in one lone or very old person's death.

Every other count is a large multiple of 3, so no rounded count crosses a threshold. The two
releases must then have the same rows, labels, ages, notes and blanks.
"""

from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml

from benchmarks.audit.cohorts import hazard

YEARS, FIRST_COHORT = 3, 1970
CODES = ("I21", "C34")
WORKING, ELDERLY = (46, 51, 56), (76, 81, 86)
PLACES = ("north", "south", "town")
DISTRICTS = {"coast": ["town", "hamlet"], "inland": ["north", "south", "camp"]}
SETTINGS = {
    "compare_by": ["region", "district", "income"],
    "groupings": {"district": {"column": "region", "groups": DISTRICTS}},
    "life_table_breakdowns": [["region"], ["income"]],
    "regional_ages": "45-89",
    "regional_cohorts": [FIRST_COHORT + 1],
    "max_iterations": 100,
    # One unlinked death can make a margin of regions fail, which the manual lists as not protected.
    "rake_margins": [["sex"]],
}


@dataclass(frozen=True)
class Case:
    """The person whose death differs, in a cohort of these ages."""

    ages: tuple[int, ...]
    age: int
    region: str = "north"
    sex: str = "male"
    cause: str | None = CODES[0]
    is_linked: bool = True
    has_time: bool = True
    may_die: bool = True


CASES = {
    "the first cohort of every trend, which is the same in both": Case(WORKING, 58, may_die=False),
    "the one resident of a hamlet, which a district adds to a town": Case(WORKING, 51, "hamlet"),
    "the one woman in a camp of men": Case(WORKING, 51, "camp", "female"),
    "the one person over 64": Case((51, 56, 61), 66),
    "a man of 90, among people under 80": Case((66, 71, 76), 90),
    "the one person who could pass 95": Case(ELDERLY, 93),
    "the one person over 84 in a camp": Case(ELDERLY, 88, "camp"),
    "a man of 97, among people under 60": Case(WORKING, 97),
    "a lone resident whose death is not linked": Case(WORKING, 51, "hamlet", is_linked=False),
    "a death with no ICD code, where others have none too": Case(WORKING, 51, cause="ihd"),
    "a death with no cause and no time": Case(WORKING, 51, cause=None, has_time=False),
    "the one person who could reach 60": Case(WORKING, 58),
}


def people_of(case: Case, cohort: int, dies: bool, seed: int) -> pd.DataFrame:
    """Counted rows, of which the last is the person of the case."""
    rng = np.random.default_rng(seed)
    rows: list[tuple[Any, ...]] = []
    places = [*PLACES, *["camp"] * (case.region == "camp")]
    for region, sex, age, income in product(places, ("female", "male"), case.ages, ("high", "low")):
        if region == "camp" and (age > 84 or sex == case.sex == "female"):
            continue
        risk = (1 + places.index(region)) * (1.5 if sex == "male" else 1) * (1 + (income == "low"))
        kind = region, sex, age, income
        rows.append((*kind, np.nan, None, True, rng.integers(2_000, 2_400)))
        for cause, is_linked in product(CODES, (True, False)):
            unlinked = (1 + risk) / 24 * (1 + CODES.index(cause))
            deaths = 3 * round(risk * rng.uniform(9, 11) * (1 if is_linked else unlinked))
            rows.append((*kind, rng.uniform(0.5, 2.5), cause, is_linked, deaths))
    if case.cause == "ihd":
        rows.append(("south", "female", 46, "high", 1.0, "ihd", True, 3))
    when = rng.uniform(0.02, 0.4) if dies and case.may_die else np.nan
    rows.append((case.region, case.sex, case.age, "low", when, case.cause, case.is_linked, 1))
    columns = ["region", "sex", "age", "income", "years_to_death", "cause", "is_linked", "n"]
    people = pd.DataFrame(rows, columns=columns).round(3)
    died = people.years_to_death.notna()
    return people.assign(
        cohort=cohort,
        census_id=people.index,
        died=died,
        cause=people.cause.where(died),
        has_time=case.has_time | (people.index < len(people) - 1),
    )


def counts_of(dies: bool, seed: int) -> pd.DataFrame:
    """In one period the death is a hamlet's, and in the other it is the town's oldest."""
    rng, rows = np.random.default_rng(seed), []
    for period, region, sex in product((2011, 2016), PLACES, ("female", "male")):
        for age in (0, *range(50, 96, 5)):
            years = 30_000 if age < 95 else 40
            deaths = rng.uniform(55, 65) * (1 + PLACES.index(region)) * 1.07 ** max(age - 50, 0)
            is_lone = (period, region, sex, age) == (2016, "town", "male", 95)
            rows.append(
                (
                    period,
                    region,
                    sex,
                    age,
                    years,
                    3 * round(deaths / 3) * (age < 95) + (dies and is_lone),
                )
            )
            if period == 2011 and region == "town":
                is_lone = (sex, age) == ("male", 70)
                rows.append((period, "hamlet", sex, age, 3 * is_lone, int(dies and is_lone)))
    return pd.DataFrame(rows, columns=["period", "region", "sex", "age", "person_years", "deaths"])


def official_tables(periods: np.ndarray) -> pd.DataFrame:
    names = ["period", "sex", "age"]
    cells = pd.MultiIndex.from_product([periods, ["female", "male"], range(0, 96, 5)], names=names)
    return cells.to_frame(index=False).assign(mx=lambda rows: hazard(rows.age.to_numpy() + 2.5))


def census_of(dies: bool, seed: int, first: int = FIRST_COHORT) -> pd.DataFrame:
    """A cohort for each case."""
    cases = enumerate(CASES.values(), first)
    people = pd.concat(people_of(case, cohort, dies, seed) for cohort, case in cases)
    districts = {region: name for name, regions in DISTRICTS.items() for region in regions}
    return people.assign(district=people.region.map(districts))


def write_twin(folder: Path, dies: bool, seed: int) -> Path:
    """Each case is a cohort of the census, and another of the follow-up file, which is a survey."""
    people, followed = census_of(dies, seed), census_of(dies, seed, FIRST_COHORT + 20)
    deaths = people[people.died]
    deaths = deaths.assign(
        census_id=deaths.census_id.astype("Int64").where(deaths.is_linked),
        age_at_census=deaths.age,
        years_to_death=deaths.years_to_death.where(deaths.has_time),
    )
    followed = followed.assign(
        years_followed=followed.years_to_death.fillna(YEARS),
        survey_weight=np.where(followed.sex == "male", 120, 80),
    )
    shared = ["cohort", "n", "sex", "region"]
    tables: dict[str, Any] = {
        "census": people[[*shared, "census_id", "age", "income"]],
        "deaths": deaths[[*shared, "census_id", "age_at_census", "cause", "years_to_death"]],
        "cohorts": pd.DataFrame({"cohort": people.cohort.unique(), "follow_up_years": YEARS}),
        "follow_up": followed[
            [*shared, "age", "income", "died", "years_followed", "cause", "survey_weight"]
        ],
        "mortality_counts": counts_of(dies, seed),
        "official_life_tables": official_tables(people.cohort.unique()),
        "regressions": pd.DataFrame(
            {"analysis": ["area", "odds"], "model": ["poisson", "logistic"]}
        ).assign(exposure=["region", "income"], adjust_for="age_group sex"),
        "cause_groups": pd.DataFrame(
            [{"cause_group": "heart", "icd_version": 10, "code_from": "I20", "code_to": "I25"}]
        ),
    }
    folder.mkdir(parents=True)
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    (folder / "settings.yml").write_text(yaml.safe_dump(SETTINGS), encoding="utf-8")
    return folder
