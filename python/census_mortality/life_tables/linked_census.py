"""The cells of a linked census, summed and fitted for each breakdown of the life tables."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from census_mortality.life_tables.ratio_model import RatioModel, fit_ratio_model
from census_mortality.planning.plan import cell_set_for
from census_mortality.planning.variables import MAORI_GROUPING

SMOKING, SMOKING_FROM = "smoking", 15


@dataclass
class LinkedCensus:
    """The working tables of cells, as relations, from which each breakdown is summed."""

    plan: Mapping[str, Any]
    survivors: Any
    deaths: Any
    person_time: Any
    levels: pd.DataFrame
    _fits: dict[tuple[object, ...], RatioModel] = field(default_factory=dict)
    _fetched: dict[tuple[str, ...], tuple[pd.DataFrame, pd.DataFrame]] = field(default_factory=dict)

    def breakdowns(self) -> dict[str, list[str]]:
        """Left to the default, ethnicity is Māori and non-Māori wherever there are Māori."""
        breakdowns = self.plan["variables"]["breakdowns"]
        has_maori = (self.levels.query("variable == 'ethnicity'").level == "maori").any()
        if self.plan["settings"]["life_table_breakdowns"] is not None or not has_maori:
            return breakdowns
        return {
            name: [
                MAORI_GROUPING if variable == "ethnicity" else variable for variable in variables
            ]
            for name, variables in breakdowns.items()
        }

    def reference(self, variables: list[str]) -> dict[str, str]:
        """The reference levels of the last cohort that has any but missing."""
        known = self.levels[self.levels.reference_level != "missing"].sort_values("cohort")
        by_variable = dict(zip(known.variable, known.reference_level, strict=True))
        return {self._id(name): by_variable.get(name, "missing") for name in variables}

    def people(self, variables: list[str], sex: str) -> pd.DataFrame:
        in_set = f"cell_set = {cell_set_for(self.plan, variables)}"
        parts = [
            self._sum(self.survivors, variables, sex, "age", "sum(unweighted) as people", in_set),
            self._sum(self.deaths, variables, sex, "age", "sum(linked_deaths) as people", "true"),
        ]
        return pd.concat(parts)

    def model(self, variables: list[str], sex: str, cohort: int | None = None) -> RatioModel:
        """The paper's model of all cohorts together, or that of one cohort alone."""
        person_time, deaths = self._cells(variables, sex)
        if (person_time.cohort == cohort).all():
            cohort = None
        key = (sex, cohort, *variables)
        if key not in self._fits:
            if cohort is not None:
                person_time, deaths = (t[t.cohort == cohort] for t in (person_time, deaths))
            self._fits[key] = fit_ratio_model(person_time, deaths, self.reference(variables))
        return self._fits[key]

    def lacks_weights(self, cohort: int) -> bool:
        condition = f"cohort = {cohort} and {self.plan['settings']['weighting']} is null"
        return bool(self.deaths.filter(condition).limit(1).fetchall())

    def _cells(self, variables: list[str], sex: str) -> tuple[pd.DataFrame, pd.DataFrame]:
        key = (sex, *variables)
        if key not in self._fetched:
            w = self.plan["settings"]["weighting"]
            in_set = f"cell_set = {cell_set_for(self.plan, variables)}"
            years = f"sum({w}) as person_years, sum(unweighted) as unweighted"
            sums = f"""
                stratum, exact_age, years_lost, sum(unweighted) as linked,
                sum({w}) as weight, sum({w}_own) as own, sum({w}_shared) as shared
            """
            followed = f"is_followed and {w} is not null"
            self._fetched[key] = (
                self._sum(self.person_time, variables, sex, "age", years, in_set),
                self._sum(self.deaths, variables, sex, "age_at_death", sums, followed),
            )
        return self._fetched[key]

    def _id(self, name: str) -> str:
        return self.plan["variables"]["ids"][name]

    def _sum(
        self, table: Any, variables: list[str], sex: str, age: str, sums: str, condition: str
    ) -> pd.DataFrame:
        ids = [self._id(name) for name in variables]
        conditions = [condition, f"sex = '{sex}'", *(f"{name} <> 'missing'" for name in ids)]
        conditions += [f"{age} >= {SMOKING_FROM}"] * (SMOKING in variables)
        columns = ", ".join(["cohort", f"{age} as age", *ids, sums])
        return table.filter(" and ".join(conditions)).aggregate(columns).df()
