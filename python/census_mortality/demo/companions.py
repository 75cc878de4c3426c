"""The demo's smaller inputs: cohorts, analyses, and synthetic counts of registered deaths."""

import numpy as np
import pandas as pd

from census_mortality.demo import population
from census_mortality.demo.deaths import FOLLOW_UP_YEARS
from census_mortality.demo.figures import AGES, SEXES, official_rates, published
from census_mortality.planning.settings import WEIGHTS

CENSUS_DATES = ("1981-03-24", "1986-03-04", "1991-03-05", "1996-03-05", "2001-03-06")
ABRIDGED = np.array([0, 1, *range(5, 95, 5)])
# Percent with no current occupation in classes 1-6, and their relative risk: the class paper's.
INACTIVE = {"25-44": ((2, 2, 5, 11, 12, 12), 2.77), "45-64": ((10, 13, 15, 21, 25, 16), 2.35)}
TABLE_42_CAUSES = ("cancer", "cardiovascular", "injury_except_suicide", "suicide")


def cohorts() -> pd.DataFrame:
    in_report = [cohort for cohort in population.COHORTS if cohort != population.LAST_COHORT]
    return pd.DataFrame(
        {
            "cohort": population.COHORTS,
            "follow_up_years": FOLLOW_UP_YEARS,
            "census_date": CENSUS_DATES,
            "max_age": ["74"] * len(in_report) + [None],
            "rule_set": [f"nzcms_{cohort}" for cohort in in_report] + [None],
        }
    )


def regressions() -> pd.DataFrame:
    """The report's Tables 41 and 42, the class paper's Table 2, and two Poisson models."""
    rows: list[tuple[object, ...]] = []

    def add(name: str, exposure: str, sex: str, ages: str, *rest: object) -> None:
        adjust_for = "age_group ethnicity"
        rows.append((name, "logistic", exposure, adjust_for, sex, *ages.split("-"), *rest))

    for sex in SEXES:
        for weighting in ("unweighted", *WEIGHTS):
            for ages in INACTIVE:
                name = f"table_41_{sex}_{ages}_{weighting}"
                add(name, "deprivation", sex, ages, "all", weighting, 0)
            for cause in TABLE_42_CAUSES:
                name = f"table_42_{sex}_{cause}_{weighting}"
                add(name, "deprivation_quintile", sex, "25-64", cause, weighting, 0)
    for ages in INACTIVE:
        add(f"class_{ages}", "occupation_class", "male", ages, "all", "unweighted", 1)
    adjust_for = "attained_age_group sex ethnicity"
    rows.append(("income", "poisson", "income", adjust_for, "all", "25", "74", "all", None, 0))
    of_survey = ("attained_age_group sex", "all", "25", "84", "all", "survey", 0)
    rows.append(("education", "poisson", "education", *of_survey))
    header = "analysis model exposure adjust_for sex age_from age_to cause weighting follow_up_from"
    return pd.DataFrame(rows, columns=header.split())


def inactivity() -> pd.DataFrame:
    rows = [
        (f"class_{ages}", level, percent / 100, risk)
        for ages, (percents, risk) in INACTIVE.items()
        for level, percent in enumerate(percents, 1)
    ]
    return pd.DataFrame(rows, columns=["analysis", "level", "share_inactive", "relative_risk"])


def mortality_counts(rng: np.random.Generator) -> pd.DataFrame:
    """Poisson counts around the official rates: Māori by single year, and regions abridged."""
    people = population.age_sex_ethnicity_shares(population.LAST_COHORT) * population.PEOPLE
    boards = published("health_boards")
    shares = boards.person_years / boards.person_years.sum()
    ratios = boards.standardised_rate / (boards.standardised_rate * shares).sum()
    tables = [("maori", "all", people[:, :, population.MAORI], 1.0, AGES[:91])]
    tables += [
        ("all", region, people.sum(axis=2) * share, ratio, ABRIDGED)
        for region, share, ratio in zip(boards.region, shares, ratios, strict=True)
    ]
    frames = []
    for period in (2001, 2006):
        for group, region, at_risk, ratio, ages in tables:
            expected = 3 * at_risk * official_rates(period, group) * ratio
            cells = {
                "period": period,
                "population_group": group,
                "region": region,
                "sex": np.repeat(SEXES, len(ages)),
                "age": np.tile(ages, 2),
                "deaths": rng.poisson(np.add.reduceat(expected, ages, axis=1)).ravel(),
                "person_years": np.add.reduceat(3 * at_risk, ages, axis=1).round().ravel(),
            }
            frames.append(pd.DataFrame(cells))
    return pd.concat(frames)
