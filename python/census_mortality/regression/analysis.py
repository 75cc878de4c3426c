"""What one row of the table int_rates__regressions_to_fit asks for."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from census_mortality.frames import Arrays

ATTAINED_AGE = "attained_age_group"


@dataclass(frozen=True)
class Analysis:
    """The row, less its name and weighting."""

    design: str
    cohort: int
    model: str
    exposure: str
    adjust_for: tuple[str, ...]
    reference: str
    sex: str
    ages: tuple[int, int]
    causes: tuple[str, ...] | None
    broad_causes: tuple[str, ...]
    years: tuple[float, float]

    @property
    def terms(self) -> list[str]:
        """The exposure, and then the variables that stay the same throughout the follow-up."""
        return [self.exposure, *(term for term in self.adjust_for if term != ATTAINED_AGE)]

    def is_of_sex(self, cells: Arrays) -> np.ndarray:
        return cells["is_male"] == (self.sex == "male") if self.sex != "all" else np.array(True)

    def includes(self, cells: Arrays) -> np.ndarray:
        first, last = self.ages
        return (cells["entry_age"] >= first) & (cells["entry_age"] <= last) & self.is_of_sex(cells)

    def is_of_cause(self, causes: np.ndarray) -> np.ndarray:
        if self.causes is None:
            return np.ones(len(causes), bool)
        return pd.Index(causes, object).isin(self.causes)


def analyses(rows: pd.DataFrame) -> Iterator[tuple[Any, Analysis]]:
    for row in rows.sort_values(["cohort", "analysis"]).itertuples():
        yield (
            row,
            Analysis(
                design=row.design,
                cohort=row.cohort,
                model=row.model,
                exposure=row.exposure,
                adjust_for=tuple(dict.fromkeys(row.adjust_for)),
                reference=row.reference_level if pd.notna(row.reference_level) else "all",
                sex=row.sex,
                ages=(row.age_from, row.age_to),
                causes=None if row.cause == "all" else tuple(row.causes),
                broad_causes=() if row.cause == "all" else tuple(row.broad_causes),
                years=(row.follow_up_from, row.follow_up_years),
            ),
        )
