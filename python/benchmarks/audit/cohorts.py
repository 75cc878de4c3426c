"""Synthetic inputs with many small counts: linked cohorts of 40,000, and small regions' deaths."""

from pathlib import Path

import numpy as np
import pandas as pd

YEARS = 3
CAUSES = ("ihd", "lung_cancer", "suicide", "diabetes")
DEPRIVATION = np.array([30, 20, 15, 12, 10, 1, 7, 1, 3, 1]) / 100
BANDS = np.array([0, 1, *range(5, 91, 5)])
REGRESSIONS = """analysis,model,exposure,adjust_for,sex,cause
ethnic,poisson,ethnicity,age_group sex,all,all
ethnic_injury,poisson,ethnicity,,all,injury
income_women,logistic,income,age_band,female,cancer
"""


def hazard(age: np.ndarray) -> np.ndarray:
    return 0.0004 + 0.00002 * np.exp(0.1 * age)


def linked_cohort(cohort: int, size: int) -> pd.DataFrame:
    """Two regions have one resident each, of whom one dies."""
    rng = np.random.default_rng(cohort)
    regions = 0.55 ** np.arange(8)
    people = pd.DataFrame(
        {
            "cohort": cohort,
            "census_id": np.arange(size),
            "sex": rng.choice(["female", "male"], size),
            "age": rng.integers(20, 80, size),
            "ethnicity": rng.choice(list("abcd"), size, p=[0.76, 0.17, 0.05, 0.02]),
            "income": rng.choice(["low", "medium", "high"], size),
            "region": rng.choice(
                [f"region {n}" for n in range(8)], size, p=regions / regions.sum()
            ),
        }
    )
    people["deprivation"] = np.random.default_rng(size).choice(10, size, p=DEPRIVATION) + 1
    people.loc[:1, "region"] = ["lone dead", "lone living"]
    ratio = np.where(people.ethnicity == "a", 1, 1.4) * np.where(people.income == "low", 1.15, 1)
    years = rng.exponential(1 / (hazard(people.age.to_numpy()) * ratio))
    years[:2] = 1, YEARS + 1
    of_injury = rng.random(size) < 0.0004 / hazard(people.age.to_numpy())
    return people.assign(
        years_to_death=np.where(years < YEARS, years.round(3), np.nan),
        cause=np.where(of_injury, "suicide", rng.choice(CAUSES, size, p=[0.45, 0.3, 0, 0.25])),
        is_linked=(rng.random(size) < np.where(people.ethnicity == "a", 0.85, 0.7))
        | (people.index == 0),
        on_record=people.ethnicity.where(rng.random(size) < 0.9, "a"),
    )


def expected_deaths(age: pd.Series, person_years: pd.Series) -> pd.Series:
    return person_years * np.where(age == 0, 0.005, hazard(age.to_numpy() + 2.5))


def regional_counts(period: int, sizes: list[int]) -> pd.DataFrame:
    rng = np.random.default_rng(period)
    cells = pd.MultiIndex.from_product(
        [range(len(sizes)), ["female", "male"], BANDS], names=["number", "sex", "age"]
    ).to_frame(index=False)
    widths = cells.age.map(dict(zip(BANDS, np.diff(BANDS, append=95), strict=True)))
    shares = widths * np.exp(-((cells.age / 80) ** 6)) / 150
    years = (YEARS * np.take(sizes, cells.number) * shares).round()
    return cells.drop(columns="number").assign(
        period=period,
        region="area " + cells.number.astype(str),
        person_years=years,
        deaths=rng.poisson(expected_deaths(cells.age, years)),
    )


def write_single_years(folder: Path) -> Path:
    """Small areas' deaths by single year of age, which follow a smooth curve."""
    cells = pd.MultiIndex.from_product(
        [[f"area {n}" for n in range(6)], ["female", "male"], range(20, 91)],
        names=["region", "sex", "age"],
    ).to_frame(index=False)
    deaths = np.random.default_rng(0).poisson(1_500 * hazard(cells.age.to_numpy()))
    folder.mkdir()
    counts = cells.assign(period=2021, person_years=1_500, deaths=deaths)
    counts.to_csv(folder / "mortality_counts.csv", index=False)
    return folder


def write_inputs(folder: Path) -> Path:
    people = pd.concat(linked_cohort(cohort, 40_000) for cohort in (1996, 2001, 2006))
    deaths = people.dropna(subset="years_to_death")
    deaths = deaths.assign(
        census_id=deaths.census_id.astype("Int64").where(deaths.is_linked),
        age_at_census=deaths.age,
        ethnicity=deaths.on_record,
    )
    shared = ["cohort", "census_id", "sex", "ethnicity", "region", "deprivation"]
    sizes = [2_000, 4_000, 8_000, 15_000, 30_000, 60_000, 120_000]
    tables = {
        "census": people[[*shared, "age", "income"]],
        "deaths": deaths[[*shared, "age_at_census", "cause", "years_to_death"]],
        "cohorts": pd.DataFrame({"cohort": people.cohort.unique(), "follow_up_years": YEARS}),
        "mortality_counts": pd.concat(regional_counts(year, sizes) for year in (2011, 2016, 2021)),
    }
    folder.mkdir()
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    (folder / "regressions.csv").write_text(REGRESSIONS, encoding="utf-8")
    return folder
