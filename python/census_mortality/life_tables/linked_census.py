"""The cells of a linked census, summed and fitted for each breakdown of the life tables."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

import pandas as pd

from census_mortality.life_tables.ratio_model import RatioModel, fit_ratio_model
from census_mortality.profiles import Profiles

SMOKING, SMOKING_FROM = "smoking", 15


def column_of(variable: str) -> str:
    """A user's variable may be named like a column of the cells."""
    return f"level of {variable}"


@dataclass
class LinkedCensus:
    """The frames are one weighting's rows of survivor_cells, death_cells and person_time, and the
    table variable_levels. The `additive` pairs of variables have no interaction."""

    survivors: pd.DataFrame
    deaths: pd.DataFrame
    person_time: pd.DataFrame
    levels: pd.DataFrame
    profiles: Profiles
    additive: Collection[tuple[str, str]] = ()
    _fits: dict[tuple[object, ...], RatioModel] = field(default_factory=dict)
    _summed: dict[tuple[str, ...], tuple[pd.DataFrame, pd.DataFrame]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        # A reference is that of the last cohort that has any level but missing.
        known = self.levels[self.levels.reference_level != "missing"].sort_values("cohort")
        self._references = dict(zip(known.variable, known.reference_level, strict=True))
        # Comparing text is slow.
        self.survivors, self.deaths, self.person_time = (
            cells.astype({"sex": "category"})
            for cells in (self.survivors, self.deaths, self.person_time)
        )

    def reference(self, variables: list[str]) -> dict[str, str]:
        return {column_of(name): self._references.get(name, "missing") for name in variables}

    def people(self, variables: list[str], sex: str) -> pd.DataFrame:
        """By their age at the census."""
        survivors = self._tabulated(self.survivors, variables)
        parts = [
            cells[["cohort", "sex", "profile"]].assign(age=cells.entry_age, people=cells[count])
            for cells, count in (
                (survivors, "unweighted_survivors"),
                (self.deaths, "linked_deaths"),
            )
        ]
        return self._sum(pd.concat(parts), variables, sex, ["people"])

    def model(self, variables: list[str], sex: str, cohort: int | None = None) -> RatioModel:
        """The paper's model of all cohorts together, or that of one cohort alone."""
        person_time, deaths = self._cells(variables, sex)
        key = (sex, cohort, *variables)
        if key not in self._fits and cohort is not None and (person_time.cohort == cohort).all():
            self._fits[key] = self.model(variables, sex)
        if key not in self._fits:
            if cohort is not None:
                person_time, deaths = (t[t.cohort == cohort] for t in (person_time, deaths))
            additive = [set(map(column_of, pair)) for pair in self.additive]
            self._fits[key] = fit_ratio_model(
                person_time, deaths, self.reference(variables), additive
            )
        return self._fits[key]

    def lacks_weights(self, cohort: int) -> bool:
        return bool((self.deaths.deaths.isna() & (self.deaths.cohort == cohort)).any())

    def _cells(self, variables: list[str], sex: str) -> tuple[pd.DataFrame, pd.DataFrame]:
        key = (sex, *variables)
        if key not in self._summed:
            lived = self._tabulated(self.person_time, variables)
            deaths = self.deaths[self.deaths.is_followed & self.deaths.deaths.notna()]
            terms = ["unweighted_deaths", "deaths", "own", "shared"]
            self._summed[key] = (
                self._sum(lived, variables, sex, ["person_years", "unweighted_years"]),
                self._sum(deaths, variables, sex, terms, ["stratum", "exact_age", "years_lost"]),
            )
        return self._summed[key]

    def _tabulated(self, cells: pd.DataFrame, variables: list[str]) -> pd.DataFrame:
        return cells[cells.tabulation == self.profiles.tabulations_with(variables)[0]]

    def _sum(
        self,
        cells: pd.DataFrame,
        variables: list[str],
        sex: str,
        sums: list[str],
        by: Sequence[str] = (),
    ) -> pd.DataFrame:
        """By cohort, age and group. Those with a missing level are left out."""
        key = ["cohort", "age", *by]
        is_chosen = (cells.sex == sex) & (cells.age >= SMOKING_FROM * (SMOKING in variables))
        cells = cells.loc[is_chosen, [*key, "profile", *sums]]
        levels = {
            column_of(name): self.profiles.levels(name).take(cells.profile) for name in variables
        }
        cells = cells.assign(**levels)
        cells = cells[(cells[list(levels)] != "missing").all(axis=1)]
        summed = cells.groupby([*key, *levels], observed=True, as_index=False)[sums].sum(
            min_count=1
        )
        return summed
