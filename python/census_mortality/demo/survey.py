"""The demo's follow-up file: a synthetic health survey of adults, with staggered entry."""

import numpy as np
import pandas as pd

from census_mortality.demo.figures import AGES, SEXES, official_rates

FIRST_YEAR, ENTRY_YEARS, LAST_DAY = 2011, 2, 2021.0
STRATA, CLUSTERS = 20, 3
ADULTS = 3_000_000
# Each level's share of the sample, its rate ratio, and how many people each respondent stands for.
EDUCATION = {"degree": (0.2, 0.7, 1.3), "school": (0.45, 1.0, 1.1), "none": (0.35, 1.4, 0.7)}
CAUSES = {"cancer": 0.3, "cardiovascular": 0.35, "injury": 0.03, "other_causes": 0.32}


def survey(people: int, rng: np.random.Generator) -> pd.DataFrame:
    """Hazards are the official ones of 2006, times those of the person's education and cluster."""
    shares, ratios, weights = np.array(list(EDUCATION.values())).T
    education = rng.choice(len(shares), people, p=shares)
    sex, cluster = rng.integers(2, size=people), rng.integers(STRATA * CLUSTERS, size=people)
    age, entry = rng.triangular(25, 25, 95, people), FIRST_YEAR + ENTRY_YEARS * rng.random(people)
    ratio = ratios[education] * rng.lognormal(0, 0.1, STRATA * CLUSTERS)[cluster]

    ages, age_at_death = np.append(AGES, AGES[-1] + 30), np.empty(people)
    for code, rates in enumerate(official_rates(2006, "all")):
        hazard, own = np.append(0, np.cumsum(rates * np.diff(ages))), sex == code
        reached = np.interp(age[own], ages, hazard) + rng.exponential(1 / ratio[own])
        age_at_death[own] = np.interp(reached, hazard, ages)
    death = entry + age_at_death - age
    cause = rng.choice(list(CAUSES), people, p=list(CAUSES.values()))
    weight = weights[education] * rng.lognormal(0, 0.2, people)
    return pd.DataFrame(
        {
            "person_id": np.arange(people) + 1,
            "sex": np.array(SEXES)[sex],
            "date_of_birth": _dates(entry - age),
            "date_of_entry": _dates(entry),
            "date_of_exit": _dates(np.minimum(death, LAST_DAY)),
            "died": np.where(death < LAST_DAY, "yes", "no"),
            "cause": np.where(death < LAST_DAY, cause, ""),
            "education": np.array(list(EDUCATION))[education],
            "survey_weight": (weight * ADULTS / weight.sum()).round(2),
            "survey_stratum": cluster // CLUSTERS + 1,
            "survey_cluster": cluster % CLUSTERS + 1,
        }
    )


def education_levels() -> pd.DataFrame:
    ranks = {"level": list(EDUCATION), "rank": np.arange(len(EDUCATION)) + 1}
    return pd.DataFrame({"variable": "education", **ranks, "ordered": "yes"})


def education_labels() -> pd.DataFrame:
    labels = ["degree holders", "school leavers", "people with no qualification"]
    return pd.DataFrame({"variable": "education", "level": list(EDUCATION), "label": labels})


def _dates(years: np.ndarray) -> np.ndarray:
    return np.ceil((years - 1970) * 365.25).astype("datetime64[D]").astype(str)
