"""Fetches the cells that each regression needs, a cohort at a time."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from census_mortality.frames import Arrays, arrays_of, rows_where
from census_mortality.profiles import Profiles
from census_mortality.regression.analysis import Analysis, analyses
from census_mortality.regression.cohort import fit_cohort
from census_mortality.regression.ratios import ByLevel

BY_AGE = ("age", "age_group", "age_band")


@dataclass
class Cohorts:
    """Made from the tables survivor_cells, death_cells, profile_levels and single_ages."""

    survivors: Any
    deaths: Any
    profiles: Profiles
    ages: pd.DataFrame
    is_by_level: bool
    _cohort: int | None = None
    _fetched: dict[tuple[object, ...], Arrays] = field(default_factory=dict)

    def __post_init__(self) -> None:
        by_age = self.ages.sort_values("age")
        self._by_age = {name: pd.Categorical(by_age[name]) for name in BY_AGE}

    def fit(self, analysis: Analysis, weighting: str, is_by_record: bool = False) -> ByLevel:
        """With `is_by_record`, the dead have their death record's level of the exposure."""
        tabulation = self.profiles.tabulation_with({*analysis.terms} - {*BY_AGE})
        chosen = {"weighting": weighting, "is_followed": True}
        survivors = self.fetch(self.survivors, analysis.cohort, tabulation=tabulation, **chosen)
        deaths = self.fetch(self.deaths, analysis.cohort, **chosen)
        terms = []
        for name in analysis.terms:
            levels = self._by_age[name] if name in BY_AGE else self.profiles.levels(name)
            key = "entry_age" if name in BY_AGE else "profile"
            of_dead = "record_profile" if is_by_record and name == analysis.exposure else key
            terms.append(levels.take(np.concatenate([survivors[key], deaths[of_dead]])))
        return fit_cohort(analysis, survivors, deaths, terms, self.is_by_level)

    def fetch(self, table: Any, cohort: int, **values: object) -> Arrays:
        if cohort != self._cohort:
            self._cohort, self._fetched = cohort, {}
        key = (id(table), *values.items())
        if key not in self._fetched:
            rows = rows_where(table, cohort=cohort, **values)
            # Text is slow to fetch.
            wanted = [
                name for name in rows.columns if name not in ("weighting", "sex", "broad_cause")
            ]
            self._fetched[key] = arrays_of(
                rows.project(", ".join([*wanted, "sex = 'male' as is_male"]))
            )
        return self._fetched[key]

    def fit_each(self, rows: pd.DataFrame) -> pd.DataFrame:
        """`rows` are those of regression_plans."""
        fits = [
            {"analysis": row.analysis, "cohort": row.cohort, "level": level, **found}
            for row, analysis in analyses(rows)
            for level, found in self.fit(analysis, row.weighting).items()
        ]
        return pd.DataFrame(fits, dtype=object)
