"""The life expectancy of an early open band, in real tables whose oldest bands are joined."""

import os
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.coverage.simulation import STEP, base_hazard, life_expectancy
from census_mortality.life_tables.early_open_band import correction

COUNTS = ["deaths", "person_years"]
EXACT_AGES = np.arange(0, 125, STEP) + STEP / 2


def stable_population(ratio: float, growth: float, open_age: int) -> tuple[pd.DataFrame, float]:
    """The counts of a population whose births grow steadily, and its true ex at the open age."""
    hazards = ratio * base_hazard(EXACT_AGES)
    years = 1e5 * np.exp(-STEP * (hazards.cumsum() - hazards / 2) - growth * EXACT_AGES)
    bands = (EXACT_AGES // 5 * 5).astype(int).clip(max=open_age)
    counts = pd.DataFrame({"deaths": years * hazards, "person_years": years}).groupby(bands).sum()
    return counts.round().rename_axis("age").reset_index(), life_expectancy(hazards)[
        round(open_age / STEP)
    ]


def real_tables(reference: Path) -> list[pd.DataFrame]:
    """Portugal's years, and New Zealand's regions, nation and Māori: each sex apart."""
    deaths, years = (
        pd.read_csv(reference / "field/hmd_portugal" / name, skiprows=2, sep=r"\s+").melt(
            ["Year", "Age"], ["Female", "Male"], "sex"
        )
        for name in ("Deaths_1x1.txt", "Exposures_1x1.txt")
    )
    names = {"Year": "period", "Age": "age", "value": "deaths"}
    sources = [deaths.rename(columns=names).assign(person_years=years.value)]
    sources += [
        pd.read_csv(reference / f"nz_{name}/mortality_counts.csv")
        for name in ("regions", "national", "maori")
    ]

    def tables(rows: pd.DataFrame) -> Iterator[pd.DataFrame]:
        ages = rows.age.astype(str).str.extract(r"(\d+)")[0].astype(int).clip(upper=100)
        keys = [name for name in ("period", "sex", "region") if name in rows]
        return (one.groupby(ages)[COUNTS].sum() for _, one in rows.groupby(keys))

    return [table for rows in sources for table in tables(rows) if (table.person_years > 0).all()]


def errors_of(tables: list[pd.DataFrame], open_age: int) -> pd.DataFrame:
    """The log of each estimate over the whole table's life expectancy at that age."""
    found = []
    for table in tables:
        older = table.loc[open_age:]
        steps = (np.diff(older.index, append=older.index[-1] + 1) / STEP).round().astype(int)
        truth = life_expectancy(np.repeat((older.deaths / older.person_years).to_numpy(), steps))[0]
        joined = table.groupby(np.minimum(table.index, open_age)).sum()
        mx, years = (joined.deaths / joined.person_years).to_numpy(), joined.person_years.to_numpy()
        factors, doubt = correction(mx, years, joined.index.to_numpy())
        plain = -np.log(mx[-1] * truth)
        corrected = plain - np.log(factors[-1])
        found.append((plain, corrected, abs(corrected) <= 1.96 * doubt))
    return pd.DataFrame(found, columns=["plain", "corrected", "is_covered"])


def main() -> None:
    if not (reference := os.environ.get("REFERENCE_DATA")):
        print("REFERENCE_DATA is unset, so the real tables are not at hand")
        return
    tables = real_tables(Path(reference))
    print(f"\n| Open age ({len(tables)} tables) | Median error of 1/mx, % | Corrected | Coverage |")
    for open_age in (60, 65, 70, 75, 80):
        errors = errors_of(tables, open_age)
        plain, corrected = 100 * np.expm1(errors[["plain", "corrected"]].median())
        print(
            f"| {open_age} | {plain:.1f} | {corrected:.1f} | {100 * errors.is_covered.mean():.1f} |"
        )
