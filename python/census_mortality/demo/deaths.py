"""Synthetic deaths. Those of 1981-1996 have the margins of Fawcett, Blakely and Atkinson 2002;
those of 2001 have the totals of Richardson and others 2009."""

import numpy as np
import pandas as pd

from census_mortality.demo import population
from census_mortality.demo.figures import AGES, SEXES, margin, official_rates, published
from census_mortality.demo.population import LAST_COHORT, LEVELS, MAORI, OTHER, PACIFIC, People
from census_mortality.demo.sampling import apportion, draw, draw_to_totals

FOLLOW_UP_YEARS = 3
LINKED_IN_2001, SHARE_LINKED_IN_2001 = 67_146, 0.815
BAND_OF_GROUP = np.array([0] * 3 + [1] * 2 + [2] * 4 + [3] * 4 + [4] * 2)
INJURIES = ("road_crash", "suicide", "violence", "other_injury")
ONLY_SEX = {"breast_cancer": "female", "prostate_cancer": "male"}


def draw_deaths(rng: np.random.Generator, cohort: int, scale: float) -> tuple[People, pd.DataFrame]:
    """Everyone who dies, as the census describes them and as their death records do."""
    from_report = cohort != LAST_COHORT
    dead = _report_deaths(rng, cohort, scale) if from_report else _last_deaths(rng, scale)
    causes = margin(min(cohort, 1996), "cause")
    odds = {name: by[dead["ethnicity"]] for name, by in population.area_odds(cohort).items()}
    odds["deprivation"] = odds["deprivation"] * population.RATE_RATIOS["deprivation"]
    odds["cause"] = _cause_odds(causes, dead)
    if from_report:
        for name in odds:
            dead[name] = _to_margin(rng, odds[name], dead["linked"], _margin_of(cohort, name))
    else:
        odds["region"] = odds["region"] * published("health_boards").standardised_rate.to_numpy()
        dead |= {name: draw(rng, odds[name]) for name in odds}
        dead["linked"] = _last_links(rng, dead, causes.index.isin(INJURIES)[dead["cause"]])

    in_census = {name: dead[name] for name in ("sex", "age", "deprivation", "rurality", "region")}
    in_census["ethnicity"] = _census_ethnicity(rng, cohort, dead)
    in_census |= population.draw_circumstances(rng, cohort, in_census, died=True)

    dead["occupation_class"] = _usual_class(rng, in_census)
    records = population.labelled(cohort, dead).rename(columns={"age": "age_at_census"})
    records["cause"] = causes.index[dead["cause"]]
    # Links are lost as people move house, so the unlinked die a little later.
    timing = rng.random(len(records)) ** np.where(dead["linked"], 0.97, 0.87)
    records["years_to_death"] = np.round(FOLLOW_UP_YEARS * timing, 4)
    records["highly_probable_link"] = dead["linked"] & (rng.random(len(records)) < 0.7)
    if from_report:
        records["territorial_authority"] = _territories(rng, cohort, dead)
    if cohort == 1996:
        odds_of_sole = np.eye(4)[dead["ethnicity"]] + np.array([0, 0, 0, 0.07])
        sole = _to_margin(rng, odds_of_sole, dead["linked"], margin(cohort, "sole_ethnicity"))
        records["sole_ethnicity"] = np.array(LEVELS["ethnicity"])[sole]
    return in_census, records


def _margin_of(cohort: int, name: str) -> pd.DataFrame:
    rows = margin(cohort, "health_authority" if name == "region" else name)
    if name not in LEVELS:
        return rows
    return rows.reindex([level or "missing" for level in LEVELS[name]], fill_value=0)


def _report_deaths(rng: np.random.Generator, cohort: int, scale: float) -> People:
    """Deaths by sex, age and ethnic group, fitted to the report's tables by raking."""
    cells = published("linkage_by_age_sex_ethnicity").query("cohort == @cohort")
    by_band = np.zeros((2, 2, 5, 4))
    band = pd.factorize(cells.age_at_census)[0]
    at = (cells.sex.map(SEXES.index), band, cells.ethnicity.map(LEVELS["ethnicity"].index))
    by_band[1][at] = cells.actual_deaths * cells.percent_linked / 100
    by_band[0][at] = cells.actual_deaths - by_band[1][at]

    parts = []
    for linked, status in enumerate(("unlinked", "linked")):
        sex, age, ethnicity = (
            _margin_of(cohort, name)[status].to_numpy()
            for name in ("sex", "age_group", "ethnicity")
        )
        within_band = age / np.bincount(BAND_OF_GROUP, age)[BAND_OF_GROUP]
        table = by_band[linked][:, BAND_OF_GROUP] * within_band[:, None]
        for _ in range(20):
            table *= (sex / table.sum(axis=(1, 2)))[:, None, None]
            table *= (age / table.sum(axis=(0, 2)))[:, None]
            table *= ethnicity / np.maximum(table.sum(axis=(0, 1)), 1e-9)
        counts = apportion(table.ravel(), round(sex.sum() * scale))
        cell = np.repeat(np.arange(table.size), counts)
        parts.append((*np.unravel_index(cell, table.shape), np.full(len(cell), linked)))

    sex, group, ethnicity, was_linked = np.concatenate(parts, axis=1)
    risk = official_rates(cohort) * population.age_sex_ethnicity_shares(cohort).sum(axis=2)
    age = 5 * group + draw(rng, risk.reshape(-1, 5), sex * (len(AGES) // 5) + group)
    return {"sex": sex, "age": age, "ethnicity": ethnicity, "linked": was_linked == 1}


def _last_deaths(rng: np.random.Generator, scale: float) -> People:
    shares = population.age_sex_ethnicity_shares(LAST_COHORT)
    relative = shares * population.ethnic_ratios(LAST_COHORT)
    relative *= (shares.sum(axis=2) / relative.sum(axis=2))[:, :, None]
    rates = official_rates(LAST_COHORT)[:, np.minimum(AGES + 1, AGES[-1])]
    risk = relative * -np.expm1(-FOLLOW_UP_YEARS * rates)[:, :, None]
    return population.draw_cells(rng, risk, round(LINKED_IN_2001 / SHARE_LINKED_IN_2001 * scale))


def _last_links(rng: np.random.Generator, dead: People, injured: np.ndarray) -> np.ndarray:
    log_odds = (
        np.array([-0.55, -0.7, -0.7, 0])[dead["ethnicity"]]
        - 0.8 * np.exp(-(((dead["age"] - 29) / 12) ** 2))
        - 0.35 * injured
        - 0.03 * dead["deprivation"]
        - 0.2 * (dead["region"] < 4)
    )
    # As in the report's cohorts, even the smallest group has a link, so that raking can succeed.
    cells = np.column_stack([dead["sex"], dead["age"] // 5, dead["ethnicity"]])
    log_odds[np.unique(cells, axis=0, return_index=True)[1]] += 15
    odds = np.column_stack([np.ones(len(log_odds)), np.exp(log_odds)])
    return (
        draw_to_totals(rng, odds, np.array([1 - SHARE_LINKED_IN_2001, SHARE_LINKED_IN_2001])) == 1
    )


def _cause_odds(causes: pd.DataFrame, dead: People) -> np.ndarray:
    odds = np.empty((2, len(AGES), len(causes)))
    for column, (cause, deaths) in enumerate(causes.sum(axis=1).items()):
        if cause in ("perinatal", "sids"):
            by_age = 300.0 * (AGES == 0)
        elif cause == "congenital":
            by_age = 0.3 + 40 * np.exp(-AGES / 8)
        elif cause in INJURIES:
            by_age = (0.15 + 7 * np.exp(-(((AGES - 20) / 22) ** 2))) * (
                (AGES >= 10) if cause == "suicide" else 1
            )
        elif cause in ("other", "other_cancer", "communicable", "asthma"):
            by_age = np.full(len(AGES), 0.9)
        else:
            by_age = 0.002 + 1 / (1 + np.exp((45 - AGES) / 6))
        possible = [ONLY_SEX.get(str(cause), sex) == sex for sex in SEXES]
        odds[:, :, column] = deaths * np.outer(possible, by_age)
    return odds[dead["sex"], dead["age"]]


def _to_margin(
    rng: np.random.Generator, odds: np.ndarray, linked: np.ndarray, totals: pd.DataFrame
) -> np.ndarray:
    levels = np.zeros(len(odds), np.int8)
    for status, rows in (("unlinked", ~linked), ("linked", linked)):
        if rows.any():
            levels[rows] = draw_to_totals(rng, odds[rows], totals[status].clip(0).to_numpy())
    return levels


def _territories(rng: np.random.Generator, cohort: int, dead: People) -> np.ndarray:
    """The report lists territories from north to south, as it does the health authorities."""
    totals = margin(cohort, "territorial_authority")
    names = np.empty(len(dead["linked"]), object)
    for status, chosen in (("unlinked", ~dead["linked"]), ("linked", dead["linked"])):
        rows = rng.permutation(np.flatnonzero(chosen))
        rows = rows[np.argsort(dead["region"][rows], kind="stable")]
        counts = apportion(totals[status].clip(0).to_numpy(), len(rows))
        names[rows] = np.repeat(totals.index.to_numpy(), counts)
    return names


def _census_ethnicity(rng: np.random.Generator, cohort: int, dead: People) -> np.ndarray:
    """Death records miss some Māori and Pacific people, and missed more before 1996."""
    recorded = dead["ethnicity"]
    cell = dead["sex"] * len(AGES) + dead["age"] // 15
    counts = np.zeros((cell.max() + 1, len(LEVELS["ethnicity"])))
    np.add.at(counts, (cell, recorded), 1)
    missed = population.missed_on_records(cohort) * counts / counts[:, [OTHER]].clip(1)
    chance, is_other = rng.random(len(recorded)), recorded == OTHER
    as_pacific, as_maori = missed[cell, PACIFIC], missed[cell, MAORI]
    return np.select(
        [is_other & (chance < as_pacific), is_other & (chance < as_pacific + as_maori)],
        [PACIFIC, MAORI],
        np.where(chance > 1 - population.RECORDED_WRONGLY, OTHER, recorded),
    )


def _usual_class(rng: np.random.Generator, in_census: People) -> np.ndarray:
    """A death record has the usual occupation, even of someone who had none on census night."""
    classes = np.arange(8)
    odds = np.exp(-1.3 * np.abs(classes[:, None] - classes))
    odds[:, 6:] = [0.03, 0.14]
    odds[6] = [0.02] * 6 + [1, 0.05]
    odds[7] = [5, 6, 12, 22, 20, 8, 6, 21]
    usual = draw(rng, odds, in_census["occupation_class"])
    return np.where((in_census["age"] >= 25) & (in_census["age"] < 65), usual, 7)
