"""Fetches the cells that each regression needs, a cohort at a time."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from census_mortality.frames import Arrays, arrays_of, rows_where
from census_mortality.profiles import Profiles
from census_mortality.regression.analysis import ATTAINED_AGE, Analysis, analyses
from census_mortality.regression.cohort import BLOCK_TERMS, fit_cohort
from census_mortality.regression.counts import fit_counts
from census_mortality.regression.ratios import ByLevel

BY_AGE = ("age", "age_group", "age_band")
# Text is slow to fetch.
UNFETCHED = ("weighting", "sex", "broad_cause")


@dataclass
class Cohorts:
    """Made from the tables survivor_cells, death_cells, profile_levels and
    int_staging__single_ages. `counts` has person_time, unknown_cells and int_rates__age_bands,
    which only tables of counts need."""

    survivors: Any
    deaths: Any
    profile_levels: Any
    ages: pd.DataFrame
    is_by_level: bool
    counts: tuple[Any, ...] = ()
    _cohort: int | None = None
    _fetched: dict[tuple[object, ...], Arrays] = field(default_factory=dict)
    _profiles: dict[str, Profiles] = field(default_factory=dict)

    def __post_init__(self) -> None:
        by_age = self.ages.sort_values("age")
        self._by_age = {name: pd.Categorical(by_age[name]) for name in BY_AGE}

    def profiles(self, design: str) -> Profiles:
        if design not in self._profiles:
            self._profiles[design] = Profiles(self.profile_levels, design)
        return self._profiles[design]

    def fit(self, analysis: Analysis, weighting: str, is_by_record: bool = False) -> ByLevel:
        """With `is_by_record`, the dead have their death record's level of the exposure."""
        if analysis.design == "counts":
            return self._fit_counts(analysis)
        profiles, is_linked = self.profiles(analysis.design), analysis.design == "census"
        tabulation = profiles.tabulations_with({*analysis.terms} - {*BY_AGE})[0]
        chosen = {"weighting": weighting, "is_followed": True}
        survivors = self.fetch(self.survivors, analysis.cohort, tabulation=tabulation, **chosen)
        of_dead = 0 if is_linked else tabulation
        deaths = self.fetch(self.deaths, analysis.cohort, tabulation=of_dead, **chosen)
        terms = []
        for name in analysis.terms:
            levels = self._by_age[name] if name in BY_AGE else profiles.levels(name)
            key = "entry_age" if name in BY_AGE else "profile"
            own_key = "record_profile" if is_by_record and name == analysis.exposure else key
            terms.append(levels.take(np.concatenate([survivors[key], deaths[own_key]]).astype(int)))
        return fit_cohort(analysis, survivors, deaths, terms, self.is_by_level and is_linked)

    def _fit_counts(self, analysis: Analysis) -> ByLevel:
        person_time, unknown, bands = self.counts
        profiles = self.profiles("counts")
        lived, deaths, lacking = (
            rows_where(table, cohort=analysis.cohort, weighting="registered", sex=analysis.sex).df()
            for table in (person_time, self.deaths, unknown)
        )
        names = [analysis.exposure, *analysis.adjust_for]
        of_profiles = [name for name in names if name not in (*BY_AGE, ATTAINED_AGE)]
        of_period = set(lived.tabulation)
        best = [n for n in profiles.tabulations_with(of_profiles) if n in of_period]
        lived, deaths, lacking = (t[t.tabulation.isin(best[:1])] for t in (lived, deaths, lacking))
        ends = rows_where(bands, banding=analysis.cohort, age_range="all").select("age, end_age")
        cells = lived.merge(ends.df())
        terms = [
            profiles.levels(name).take(cells.profile)
            if name in of_profiles
            else self._by_age[name.removeprefix("attained_")].take(cells.age)
            for name in names
            if best
        ]
        return fit_counts(analysis, cells, deaths, lacking, terms)

    def fetch(self, table: Any, cohort: int, **values: object) -> Arrays:
        if cohort != self._cohort:
            self._cohort, self._fetched = cohort, {}
        key = (id(table), *values.items())
        if key not in self._fetched:
            rows = rows_where(table, cohort=cohort, **values)
            wanted = [
                f"coalesce({name}, 0) as {name}" if name in BLOCK_TERMS else name
                for name in rows.columns
                if name not in UNFETCHED
            ]
            self._fetched[key] = arrays_of(
                rows.project(", ".join([*wanted, "sex = 'male' as is_male"]))
            )
        return self._fetched[key]

    def fit_each(self, rows: pd.DataFrame) -> pd.DataFrame:
        """`rows` are those of int_rates__regressions_to_fit."""
        fits = [
            found
            | {"analysis": row.analysis, "cohort": row.cohort, "level": level}
            | {"log_variance": found.get("log_variance", np.nan) * row.variance_scale}
            for row, analysis in analyses(rows)
            for level, found in self.fit(analysis, row.weighting).items()
        ]
        return pd.DataFrame(fits, dtype=object)
