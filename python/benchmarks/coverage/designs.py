"""The same measures from each study design. Each replicate is a cohort of one build."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from benchmarks.coverage.people import Leaving
from benchmarks.coverage.rate_truth import true_indices, true_rates, true_ratios
from benchmarks.coverage.scoring import built, coverage, print_grid, side_by_side
from benchmarks.coverage.simulation import population

Tables = dict[str, pd.DataFrame]
AGES, YEARS, REPLICATES = range(60, 90), 10, 600
CENSUS_DAY = np.datetime64("2001-03-06")
LEVELS = ["sex", "ethnicity", "income"]
REGRESSION = {
    "analysis": ["income"],
    "model": "poisson",
    "exposure": "income",
    "adjust_for": "attained_age_group ethnicity",
}
# No input has the area, so it makes the people of a cluster alike.
COHORT = Leaving(
    population(
        AGES,
        ethnicity={"majority": (0.75, 1), "minority": (0.25, 2)},
        income={"high": (0.35, 1), "medium": (0.35, 1.4), "low": (0.3, 1.8)},
        area={"well": (0.5, 0.8), "ill": (0.5, 1.2)},
    ).assign(linked=lambda cells: np.where(cells.ethnicity == "majority", 0.78, 0.58)),
    YEARS,
    leaving=0.06,
)
SHARES = COHORT.cells.share.to_numpy()


def _days(years: pd.Series) -> np.ndarray:
    return np.round(years.to_numpy() * 365.25).astype("timedelta64[D]")


def linked_census(size: int, rng: np.random.Generator) -> Tables:
    """With dates of birth and of exit, and 70% of deaths linked."""
    people = COHORT.people(SHARES, size, rng).assign(census_id=np.arange(size))
    exits = CENSUS_DAY + _days(people.years_open)
    exits[people.years_open == YEARS] = np.datetime64("NaT")
    deaths = people[people.died]
    return {
        "census": people[["census_id", *LEVELS]].assign(
            date_of_birth=CENSUS_DAY - _days(people.exact_age), date_of_exit=exits
        ),
        "deaths": deaths[["sex", "ethnicity"]].assign(
            census_id=deaths.census_id.astype("Int64").where(deaths.is_linked),
            age_at_census=deaths.age,
            date_of_death=CENSUS_DAY + _days(deaths.years),
        ),
        "cohorts": pd.DataFrame({"follow_up_years": [YEARS], "census_date": CENSUS_DAY}),
    }


def _follow_up(people: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    entry = 2000 + 5 * rng.random(len(people))
    dates = {"birth": entry - people.exact_age, "entry": entry, "exit": entry + people.years}
    return people[[*LEVELS, "died"]].assign(
        **{f"date_of_{event}": np.round(year, 4) for event, year in dates.items()}
    )


def register(size: int, rng: np.random.Generator) -> Tables:
    return {"follow_up": _follow_up(COHORT.people(SHARES, size, rng), rng)}


def survey(size: int, rng: np.random.Generator, clusters: int = 0) -> Tables:
    """The minority is sampled at three times the rate, and ill areas at twice. With clusters, two
    to a stratum, each is of one kind of area."""
    cells = COHORT.cells
    is_ill = (cells.area == "ill").to_numpy()
    rates = np.where(cells.ethnicity == "minority", 3, 1) * np.where(is_ill, 2, 1)
    kinds = [is_ill == (rng.random() < 2 / 3) for _ in range(clusters)] or [True]
    parts = [COHORT.people(SHARES * rates * kind, size // len(kinds), rng) for kind in kinds]
    people = pd.concat(parts)
    rows = _follow_up(people, rng).assign(survey_weight=600 / rates[people.cell])
    if clusters:
        cluster = np.repeat(np.arange(clusters), len(parts[0]))
        rows = rows.assign(survey_stratum=cluster // 2, survey_cluster=cluster % 2)
    return {"follow_up": rows}


def counts(size: int, rng: np.random.Generator) -> Tables:
    """In single years of age, and one death in 50 is of unknown age."""
    expected = COHORT.expected().assign(age=lambda cells: cells.attained)
    cells = size * expected.groupby([*LEVELS, "age"])[["deaths", "years"]].sum()
    deaths = pd.Series(rng.poisson(cells.deaths), cells.index)
    unknown = pd.Series(rng.binomial(deaths, 0.02), cells.index)
    known = pd.DataFrame({"deaths": deaths - unknown, "person_years": cells.years}).reset_index()
    unknown = unknown.groupby(LEVELS).sum().reset_index(name="deaths").assign(age="unknown")
    return {"mortality_counts": pd.concat([known, unknown])}


@dataclass
class Scenario:
    draw: Callable[[int, np.random.Generator], Tables]
    weighting: str
    deaths: int


SCENARIOS = {
    "Census": Scenario(linked_census, "w_age_eth", 1_300),
    "Register": Scenario(register, "unweighted", 1_300),
    "Small register": Scenario(register, "unweighted", 130),
    "Survey": Scenario(survey, "survey", 1_300),
    "30 clusters": Scenario(lambda size, rng: survey(size, rng, 30), "survey", 1_300),
    "Small survey": Scenario(lambda size, rng: survey(size, rng, 30), "survey", 130),
    "Counts": Scenario(counts, "registered", 1_300),
    "Small counts": Scenario(counts, "registered", 130),
}


def figures(weighting: str) -> Iterator[tuple[str, str, str, float]]:
    """Each figure's name, its column, the table and rows that hold it, and its truth."""
    chosen = (
        f"where (weighting, variable, sex, age_range) = ('{weighting}', 'income', 'all', '60-89')"
    )
    for column, value in true_rates(COHORT, "income", AGES).loc["low"].items():
        yield str(column), str(column), f"mortality_rates {chosen} and level = 'low'", value
    for (method, column), value in true_indices(COHORT, "income", AGES).stack().items():
        rows = f"inequality_indices {chosen} and method = '{method}'"
        yield f"{method} {column}", column, rows, value
    ratio = true_ratios(COHORT, "poisson", "income", "ethnicity")["low"]
    yield "regression", "ratio", "regression_ratios where level = 'low'", ratio


def as_replicates(drawn: list[Tables], weighting: str) -> Tables:
    key = "period" if weighting == "registered" else "cohort"
    return {
        name: pd.concat(one[name].assign(**{key: number}) for number, one in enumerate(drawn, 1))
        for name in drawn[0]
    }


def score(scenario: Scenario) -> pd.DataFrame:
    """The bias is that of the median estimate."""
    rng, size = np.random.default_rng(scenario.deaths), COHORT.people_for(scenario.deaths)
    drawn = [scenario.draw(size, rng) for _ in range(REPLICATES)]
    tables = as_replicates(drawn, scenario.weighting)
    tables["regressions"] = pd.DataFrame(REGRESSION)
    select = "+mortality_rates +inequality_indices +regression_ratios"
    with built(tables, select, compare_by=["income"], age_ranges=["60-89"]) as database:
        rows = side_by_side(database, figures(scenario.weighting))
    errors = 100 * (rows.estimate / rows.truth - 1)
    return coverage(rows).assign(bias=errors.groupby(rows.figure).median())


def main() -> None:
    print_grid(SCENARIOS, score)
