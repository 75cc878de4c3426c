"""The synthetic population, and the true gradients in its mortality."""

from functools import cache

import numpy as np
import pandas as pd

from census_mortality.demo.figures import AGES, SEXES, margin, official_rates, published
from census_mortality.demo.sampling import draw

COHORTS = (1981, 1986, 1991, 1996, 2001)
LAST_COHORT = 2001
SMOKING_COHORTS = (1981, 1996)
PEOPLE = 3_300_000

# People are arrays of positions in these lists. A blank is a missing answer.
LEVELS: dict[str, tuple[str, ...]] = {
    "sex": SEXES,
    "ethnicity": ("maori", "pacific", "asian", "other"),
    "deprivation": (*map(str, range(1, 11)), ""),
    "rurality": ("urban", "minor_urban", "rural"),
    "income": ("high", "medium", "low", ""),
    "smoking": ("never", "former", "current", ""),
    "occupation_class": (*"123456", "farmer", ""),
}
MAORI, PACIFIC, ASIAN, OTHER = range(4)

# The true rate ratios of each level, other things being equal.
RATE_RATIOS = {
    "ethnicity": np.array([2.8, 2.1, 0.7, 1.0]),
    "deprivation": np.append(np.linspace(1.0, 1.6, 10), 1.3),
    "income": np.array([1.0, 1.25, 1.55, 1.3]),
    "smoking": np.array([1.0, 1.3, 1.9, 1.2]),
    "occupation_class": np.array([1.0, 1.03, 1.08, 1.15, 1.28, 1.35, 0.95, 2.2]),
}

# In the first cohort, the logs of the ethnic ratios are this share of those of the last.
FIRST_ETHNIC_GAP = 0.7
# The share of a minority on the death records whom the census has as other.
RECORDED_WRONGLY = 0.02
# The first age of each of the report's bands, and the end of the last.
REPORT_BANDS = np.array([0, 15, 25, 45, 65, 75])

People = dict[str, np.ndarray]


def regions(cohort: int) -> tuple[str, ...]:
    """Four health authorities in the report's cohorts, and 21 health boards in the last."""
    if cohort == LAST_COHORT:
        return tuple(published("health_boards").region)
    return (*margin(cohort, "health_authority").index[:4], "")


@cache
def age_sex_ethnicity_shares(cohort: int) -> np.ndarray:
    """The share of the population in each sex, year of age and ethnic group."""
    progress = (cohort - COHORTS[0]) / 20
    survivors = np.exp(-np.cumsum(official_rates(cohort), axis=1))
    pyramid = survivors * np.exp(-(0.011 - 0.004 * progress) * AGES)
    at_thirty = [0.09 + 0.06 * progress, 0.018 + 0.05 * progress, 0.06 * (cohort >= 1996), 0.8]
    years_past_thirty = AGES - 30 + 0.5 * (AGES - 50).clip(0)
    ethnic = at_thirty * np.exp(np.outer(years_past_thirty, [-0.028, -0.028, -0.022, 0]))
    odds = ethnic * np.ones((len(SEXES), 1, 1))
    if cohort != LAST_COHORT:
        odds = _fitted_to_deaths(cohort, odds, pyramid * official_rates(cohort))
    shares = pyramid[:, :, None] * odds / odds.sum(axis=2, keepdims=True)
    return shares / shares.sum()


def ethnic_ratios(cohort: int) -> np.ndarray:
    """The rate ratios by age and ethnic group. They widen steadily, and fade in old age."""
    widening = np.interp(cohort, [COHORTS[0], LAST_COHORT], [FIRST_ETHNIC_GAP, 1])
    return RATE_RATIOS["ethnicity"] ** (widening * np.clip((100 - AGES) / 35, 0, 1)[:, None])


def missed_on_records(cohort: int) -> float:
    """The Māori and Pacific deaths recorded as other, for each one that is recorded rightly."""
    return 0.11 if cohort < 1996 else 0.04


def _fitted_to_deaths(cohort: int, odds: np.ndarray, deaths: np.ndarray) -> np.ndarray:
    """The report publishes no populations. These ones give its deaths the ratios of ethnic_ratios,
    to about a tenth. `deaths` says how the deaths of all groups are spread by sex and age."""
    cells = published("linkage_by_age_sex_ethnicity").query("cohort == @cohort")
    recorded = np.zeros((len(SEXES), len(REPORT_BANDS) - 1, len(LEVELS["ethnicity"])))
    band, group = (
        pd.factorize(cells.age_at_census)[0],
        cells.ethnicity.map(LEVELS["ethnicity"].index),
    )
    recorded[cells.sex.map(SEXES.index), band, group] = cells.actual_deaths
    wanted = recorded * (1 - RECORDED_WRONGLY)
    wanted[..., [MAORI, PACIFIC]] += missed_on_records(cohort) * recorded[..., [MAORI, PACIFIC]]
    wanted[..., OTHER] += recorded.sum(axis=2) - wanted.sum(axis=2)
    middles = (REPORT_BANDS[:-1] + REPORT_BANDS[1:]) / 2
    for _ in range(20):
        dying = odds * ethnic_ratios(cohort)
        dying *= (deaths / dying.sum(axis=2))[:, :, None]
        given = np.add.reduceat(dying, REPORT_BANDS, axis=1)[:, :-1]
        logs = np.log((wanted / wanted[..., [OTHER]] + 1e-9) / (given / given[..., [OTHER]] + 1e-9))
        odds = odds * np.exp(
            np.apply_along_axis(lambda by_band: np.interp(AGES, middles, by_band), 1, logs)
        )
    return odds


def area_odds(cohort: int) -> dict[str, np.ndarray]:
    """The odds of each kind of area, with a row for each ethnic group."""
    deciles = np.exp(np.outer([0.24, 0.36, 0.02, -0.045], np.arange(10) - 4.5))
    if cohort == LAST_COHORT:
        boards = published("health_boards")
        maori = boards.percent_maori.to_numpy() / 100
        cities = np.where(boards.person_years > 300_000, 4.0, 1.0)
        region = boards.person_years.to_numpy() * np.array([maori, cities, cities, 1 - maori])
    else:
        region = np.array([[36, 35, 20, 9], [70, 8, 17, 5], [58, 10, 19, 13], [28, 19, 26, 27]])
        region = np.column_stack([region, np.full(4, 0.1)])
    return {
        "deprivation": np.column_stack([deciles, deciles.sum(axis=1) * 0.0015]),
        "rurality": np.array([[68, 15, 17], [94, 3, 3], [94, 3, 3], [77, 10, 13]], float),
        "region": region,
    }


def draw_people(rng: np.random.Generator, cohort: int, shares: np.ndarray, count: int) -> People:
    people = draw_cells(rng, shares, count)
    for name, odds in area_odds(cohort).items():
        people[name] = draw(rng, odds, people["ethnicity"])
    return people | draw_circumstances(rng, cohort, people, died=False)


def draw_cells(rng: np.random.Generator, shares: np.ndarray, count: int) -> People:
    """People drawn from an array of shares by sex, age and ethnic group."""
    counts = rng.multinomial(count, (shares / shares.sum()).ravel())
    cells = rng.permutation(np.repeat(np.arange(shares.size), counts))
    return dict(
        zip(("sex", "age", "ethnicity"), np.unravel_index(cells, shares.shape), strict=True)
    )


def draw_circumstances(rng: np.random.Generator, cohort: int, people: People, died: bool) -> People:
    """Income, smoking and class. Among those who die, the odds are tilted by the rate ratios."""

    def pick(name: str, odds: np.ndarray, rows: np.ndarray, asked: np.ndarray | bool) -> np.ndarray:
        levels = draw(rng, odds * RATE_RATIOS[name] if died else odds, rows)
        return np.where(asked, levels, len(LEVELS[name]) - 1).astype(np.int8)

    age = people["age"]
    decile = np.append(np.arange(10) - 4.5, 0)
    hardship = (np.array([2.0, 2.5, 1.0, -0.5])[:, None] + decile).ravel()
    group = people["ethnicity"] * len(decile) + people["deprivation"]
    income = pick(
        "income",
        np.array([28, 31, 27, 15]) * np.exp(np.outer(hardship, [-0.13, 0, 0.13, 0])),
        group,
        True,
    )
    smoking_odds = np.array([50, 21, 27, 2]) * np.exp(np.outer(hardship, [0, 0, 0.11, 0]))
    class_odds = np.array([8, 10, 17, 17, 15, 5.5, 8, 19]) * np.exp(
        np.outer([-1, 0, 1, 0], [-0.9, -0.6, -0.2, 0.1, 0.35, 0.6, 0, 0.5])
    )
    return {
        "income": income,
        "smoking": pick("smoking", smoking_odds, group, (age >= 15) & (cohort in SMOKING_COHORTS)),
        "occupation_class": pick("occupation_class", class_odds, income, (age >= 25) & (age < 65)),
    }


def sole_ethnicity(census: pd.DataFrame) -> pd.Series:
    """One in five names a second ethnic group, and so has none as their sole one."""
    return census.ethnicity.mask(census.census_id % 5 == 0, LEVELS["ethnicity"][OTHER])


def labelled(cohort: int, people: People) -> pd.DataFrame:
    """People as a frame of labels."""
    levels = LEVELS | {"region": regions(cohort)}
    columns: dict[str, object] = {"cohort": cohort}
    for name, values in people.items():
        if name in levels:
            known = [level for level in levels[name] if level]
            codes = np.where(values < len(known), values, -1)
            columns[name] = pd.Categorical.from_codes(codes, known)
        else:
            columns[name] = values
    return pd.DataFrame(columns)
