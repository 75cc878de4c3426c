"""Cohorts of both sexes with six variables, of which one at most makes a true difference."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from benchmarks.coverage.simulation import base_hazard

YEARS, MALE_RATIO = 3, 1.6
# People come as this many rows of alike people, which keeps the inputs small.
ROWS = 6_000
SHARES = {
    "ethnicity": {"other": 0.7, "minority": 1 / 6, "small": 0.09, "smallest": 0.0433},
    "deprivation": dict.fromkeys(map(str, range(1, 11)), 0.1),
    "income": {"high": 0.4, "medium": 0.4333, "low": 1 / 6},
    "smoking": {"never": 0.5, "former": 0.25, "current": 0.25},
    "occupation_class": dict(zip("123456", (0.1, 0.15, 0.25, 0.25, 0.15, 0.1), strict=True)),
    "region": {
        f"r{number:02}": 0.042 if number < 5 else 0.005 + 0.0034 * number for number in range(1, 22)
    },
}
AREAS_OF_COUNTS, CLUSTERS = 100, 60


@dataclass
class Scenario:
    """`worse` is a variable and its levels whose hazard is higher, by each cohort's ratio. With a
    ratio of 1.25, they have about a fifth of the deaths.

    In a confounded cohort, the classes differ in their share of men, some regions are linked less
    often, and the frailest quarter give no income after the first cohort.
    """

    cohorts: int = 1
    reports: int = 180
    deaths: int = 3_600
    design: str = "census"
    worse: tuple[str, ...] = ()
    ratios: tuple[float, ...] = (1.25,)
    is_confounded: bool = False


def inputs_of(
    scenario: Scenario, years: np.ndarray, rng: np.random.Generator
) -> dict[str, pd.DataFrame]:
    """`years` has a row of cohorts for each report."""
    people = pd.concat(
        [
            _people(scenario, place, rng).assign(cohort=year)
            for (_, place), year in np.ndenumerate(years)
        ],
        ignore_index=True,
    )
    return {"census": _linked, "survey": _surveyed, "counts": _counted}[scenario.design](
        people, rng
    )


def _people(scenario: Scenario, place: int, rng: np.random.Generator) -> pd.DataFrame:
    def drawn(shares: dict[str, float]) -> np.ndarray:
        odds = np.array(list(shares.values()))
        return rng.choice(list(shares), ROWS, p=odds / odds.sum())

    people = pd.DataFrame({name: drawn(shares) for name, shares in SHARES.items()})
    men = 0.22 + 0.08 * people.occupation_class.astype(int) if scenario.is_confounded else 0.5
    people["sex"] = np.where(rng.random(ROWS) < men, "male", "female")
    people["age"] = 25 + (50 * rng.random(ROWS) ** 1.2).astype(int)
    hazard = base_hazard(people.age + 2) * np.where(people.sex == "male", MALE_RATIO, 1)
    people["linked"] = np.where(people.ethnicity == "other", 0.8, 0.64)
    if scenario.worse:
        variable, *levels = scenario.worse
        hazard *= np.where(people[variable].isin(levels), scenario.ratios[place], 1)
    if scenario.is_confounded:
        people["linked"] *= np.where(people.region > "r15", 0.8, 1)
        # Exactly a quarter of each kind of person are frail, or the levels would truly differ.
        kinds = np.arange(ROWS) // 4
        people, is_frail = people.iloc[kinds].reset_index(drop=True), np.arange(ROWS) % 4 == 0
        hazard = np.asarray(hazard)[kinds] * np.where(is_frail, 2, 1)
        people["income"] = people.income.mask(is_frail & (place > 0))
    risk = -np.expm1(-YEARS * hazard)
    n = max(round(scenario.deaths / risk.sum()), 1)
    return people.assign(n=n, risk=risk)


def _linked(people: pd.DataFrame, rng: np.random.Generator) -> dict[str, pd.DataFrame]:
    dead = people.loc[people.index.repeat(rng.binomial(people.n, people.risk))]
    is_linked = rng.random(len(dead)) < dead.linked.to_numpy()
    links = dead[is_linked].assign(n=1, census_id=np.arange(is_linked.sum()))
    others = people.n - np.bincount(links.index, minlength=len(people))
    rest = people.assign(n=others, census_id=len(links) + people.index).query("n > 0")
    deaths = dead[["cohort", "sex", "ethnicity", "region"]].assign(
        age_at_census=dead.age.to_numpy(),
        years_to_death=rng.uniform(0, YEARS, len(dead)).round(2),
        census_id=pd.Series(is_linked.cumsum() - 1, dtype="Int64").where(is_linked).array,
    )
    return {
        "census": pd.concat([links, rest]).drop(columns=["linked", "risk"]),
        "deaths": deaths,
        "cohorts": pd.DataFrame({"cohort": people.cohort.unique(), "follow_up_years": YEARS}),
    }


def _surveyed(people: pd.DataFrame, rng: np.random.Generator) -> dict[str, pd.DataFrame]:
    """Each row is one person, at four times the risk, who is followed for five years. Clusters
    differ in mortality, and the minorities are sampled three times as often."""
    cluster = rng.integers(CLUSTERS, size=len(people))
    frailty = rng.lognormal(0, 0.2, (people.cohort.max() + 1, CLUSTERS))[people.cohort, cluster]
    dying = rng.exponential(YEARS / (4 * frailty * -np.log1p(-people.risk)))
    surveyed = people.drop(columns=["linked", "risk", "n"]).assign(
        died=dying < 5,
        years_followed=np.minimum(dying, 5).round(2),
        survey_weight=np.where(people.ethnicity == "other", 3, 1)
        * rng.lognormal(6, 0.4, len(people)),
        survey_stratum=cluster // 2,
        survey_cluster=cluster,
    )
    return {"follow_up": surveyed}


def _counted(people: pd.DataFrame, rng: np.random.Generator) -> dict[str, pd.DataFrame]:
    """One variable of many small areas, which differ in size and in their share of men."""
    cells = pd.MultiIndex.from_product(
        [people.cohort.unique(), range(AREAS_OF_COUNTS), ["female", "male"], range(25, 75, 5)],
        names=["period", "region", "sex", "age"],
    ).to_frame(index=False)
    is_male, men = cells.sex == "male", 0.3 + 0.1 * (cells.region % 5)
    years = (20 + cells.region) * np.where(is_male, men, 1 - men)
    expected = years * base_hazard(cells.age + 2.5) * np.where(is_male, MALE_RATIO, 1)
    scale = (people.n * people.risk).sum() / expected.sum()
    counts = cells.assign(
        age=[f"{age}-{age + 4}" for age in cells.age],
        person_years=scale * years,
        deaths=rng.poisson(scale * expected),
    )
    return {"mortality_counts": counts}
