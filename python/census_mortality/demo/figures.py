"""The published figures that the demo is fitted to."""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

PUBLISHED = Path(__file__).with_name("published")
AGES = np.arange(100)
SEXES = ("female", "male")


@cache
def published(name: str) -> pd.DataFrame:
    return pd.read_csv(PUBLISHED / f"{name}.csv", dtype={"level": str}, encoding="utf-8")


def margin(cohort: int, variable: str) -> pd.DataFrame:
    """Unlinked and linked deaths by level, in the report's order."""
    rows = published("linkage_margins").query("cohort == @cohort and variable == @variable")
    counts = {"unlinked": rows.actual_deaths - rows.linked_deaths, "linked": rows.linked_deaths}
    return pd.DataFrame(counts).set_index(rows.level)


@cache
def official_rates(period: int, group: str = "all") -> np.ndarray:
    """Death rates by sex and single year of age."""
    table = published("official_life_tables").query(
        "period == @period and population_group == @group"
    )
    qx = table.pivot(index="sex", columns="age", values="qx").loc[list(SEXES), AGES].to_numpy()
    return qx / (1 - qx / 2)
