"""Cohorts that strain the methods, as the inputs of one build."""

import numpy as np
import pandas as pd

from benchmarks.coverage.simulation import Cohort, population

SPARSE, OVERDRAWN, UNPLACED, LONG = range(1950, 1968), 1980, 1981, 2000
YEARS = 10
REGRESSIONS = """analysis,model,exposure,adjust_for,cause,weighting,follow_up_from
    late,poisson,income,attained_age_group,cancer,w_base,2
    by_age,poisson,income,attained_age_group,all,w_base,0
    odds,logistic,deprivation,sex,all,,0"""


def _long_follow_up():
    cells = population(
        range(60, 80),
        ethnicity={"a": (0.6, 1), "b": (0.4, 2)},
        income={"high": (0.5, 2), "low": (0.5, 4)},
    )
    cohort = Cohort(
        cells.assign(linked=np.where(cells.ethnicity == "a", 0.7, 0.5)), YEARS, causes=2
    )
    return cohort.draw(1_200, [LONG], np.random.default_rng(7))


DRAWN = _long_follow_up()


def _sparse(cohort, years):
    """A few people, many of whom die: some on the first or last day, and some at no known time."""
    rng = np.random.default_rng(cohort)
    size = rng.choice([6, 25, 80, 400])
    levels = {
        "sex": ["female", "male"],
        "ethnicity": ["a"] * 6 + ["b"] * 3 + ["c", None],
        "income": ["low", "medium", "high"] if cohort % 7 else [None],
        "deprivation": [1, 5, 10],
        "cause": ["ihd", "suicide"],
        "age": rng.choice([20, 60, 80]) + np.arange(20),
    }
    people = pd.DataFrame({name: rng.choice(values, size) for name, values in levels.items()})
    times = [rng.uniform(0, years, size), 0, years, np.nan]
    people["years_to_death"] = np.choose(
        rng.choice(4, size, p=rng.dirichlet([2, 0.3, 0.3, 0.5])), times
    )
    is_first = people.index == 0
    return people.assign(
        cohort=cohort,
        n=1,
        on_record=people.ethnicity.where(rng.random(size) < 0.8, "a"),
        died=is_first | (rng.random(size) < rng.uniform(0.2, 0.95)),
        linked=is_first | (rng.random(size) < rng.uniform(0.2, 0.9)),
    )


def inputs():
    years = {cohort: [0.5, 1, 3, 10, 2.5][cohort % 5] for cohort in SPARSE}
    by_hand = pd.DataFrame(
        [
            (OVERDRAWN, "low", "a", "a", True, True, 8),
            (OVERDRAWN, "low", "a", "a", False, False, 2),
            (OVERDRAWN, "high", "a", "a", True, True, 100),
            (OVERDRAWN, "high", "a", "a", True, False, 108),
            (OVERDRAWN, "high", "a", "a", False, False, 1_000),
            (UNPLACED, "low", "b", "b", True, True, 100),
            (UNPLACED, "low", "a", "a", True, True, 300),
            (UNPLACED, "low", "b", None, True, False, 50),
            (UNPLACED, "low", "a", None, True, False, 150),
            (UNPLACED, "low", "a", None, False, False, 9_000),
            (UNPLACED, "low", "b", None, False, False, 3_000),
        ],
        columns=["cohort", "income", "ethnicity", "on_record", "died", "linked", "n"],
    ).assign(sex="male", age=62, deprivation=1, cause="ihd", years_to_death=9)
    people = pd.concat([*map(_sparse, years, years.values()), by_hand], ignore_index=True)
    people["census_id"] = people.index
    people = people.astype({"census_id": "Int64", "deprivation": "Int64"})
    deaths = people.assign(age_at_census=people.age, ethnicity=people.on_record)
    deaths = deaths.assign(census_id=people.census_id.where(people.linked))[people.died]
    shared = ["cohort", "census_id", "n", "sex", "ethnicity", "deprivation"]
    years |= dict.fromkeys((OVERDRAWN, UNPLACED, LONG), YEARS)
    return {
        "census": [people[[*shared, "age", "income"]], DRAWN["census"]],
        "deaths": [deaths[[*shared, "age_at_census", "cause", "years_to_death"]], DRAWN["deaths"]],
        "cohorts": pd.DataFrame({"cohort": list(years), "follow_up_years": list(years.values())}),
        "official_life_tables": [
            {"period": cohort, "sex": sex, "age": age, "mx": 5e-5 * np.exp(0.09 * (age + 3))}
            for cohort in SPARSE
            for sex in ("female", "male")
            for age in range(0, 90, 5)
        ],
        "regressions": REGRESSIONS,
    }
