"""Life tables for each breakdown of a linked census."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from census_mortality.frames import seeded, stacked
from census_mortality.life_tables.ratio_model import RatioModel, fit_ratio_model
from census_mortality.life_tables.splitting import (
    SUBPOPULATION_COLUMNS,
    middle_ages,
    people_in_bands,
    population_shares,
    split_table,
    tables_from_ratios,
)
from census_mortality.planning.plan import cell_set_for
from census_mortality.planning.variables import MAORI_GROUPING
from census_mortality.regression.glm import NotEstimableError

DRAWS = 400
SMOKING, SMOKING_FROM = "smoking", 15
SEPARATOR = ":"


@dataclass
class LinkedCensus:
    """The working tables of cells, as relations, from which each breakdown is summed."""

    plan: Mapping[str, Any]
    survivors: Any
    deaths: Any
    person_time: Any
    levels: pd.DataFrame
    _fits: dict[tuple[object, ...], RatioModel] = field(default_factory=dict)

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
            self._sum(table, variables, sex, "age", "sum(unweighted) as people", condition)
            for table, condition in ((self.survivors, in_set), (self.deaths, "true"))
        ]
        return pd.concat(parts)

    def model(self, variables: list[str], sex: str) -> RatioModel:
        key = (sex, *variables)
        if key not in self._fits:
            w = self.plan["settings"]["weighting"]
            in_set = f"cell_set = {cell_set_for(self.plan, variables)}"
            sums = f"sum({w}) as weight, sum({w}_own) as own, sum({w}_shared) as shared"
            self._fits[key] = fit_ratio_model(
                self._sum(
                    self.person_time, variables, sex, "age", f"sum({w}) as person_years", in_set
                ),
                self._sum(
                    self.deaths,
                    variables,
                    sex,
                    "age_at_death",
                    f"stratum, sum(unweighted) as linked, {sums}",
                    f"is_followed and {w} is not null",
                ),
                self.reference(variables),
                seeded(self.plan["settings"]["seed"], *key),
                DRAWS,
            )
        return self._fits[key]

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


def subpopulation_tables(
    census: LinkedCensus, official: pd.DataFrame, supplied: pd.DataFrame
) -> pd.DataFrame:
    """A user's own ratios take the place of the census's for their period, sex and breakdown."""
    official = official.query("source == 'official' and population_group == 'all'")
    given = set(zip(supplied.period, supplied.sex, supplied.breakdown, strict=True))
    tables = list(tables_from_ratios(official, supplied))
    for breakdown, variables in census.breakdowns().items() if len(official) else ():
        for sex in ("female", "male"):
            for cohort, people in census.people(variables, sex).groupby("cohort"):
                table = official[(official.period == cohort) & (official.sex == sex)]
                if len(table) and (cohort, sex, breakdown) not in given:
                    reference = SEPARATOR.join(census.reference(variables).values())
                    tables += [
                        frame.assign(
                            period=cohort, sex=sex, breakdown=breakdown, reference_level=reference
                        )
                        for frame in _split(
                            census, variables, sex, people, table.sort_values("age")
                        )
                    ]
    return stacked(tables, SUBPOPULATION_COLUMNS)


def _split(
    census: LinkedCensus, variables: list[str], sex: str, people: pd.DataFrame, table: pd.DataFrame
) -> Iterator[pd.DataFrame]:
    ages, cohort = table.age.to_numpy(), int(people.cohort.iloc[0])
    counts = _by_group_and_age(people, list(census.reference(variables)))
    groups = counts.index.to_frame(index=False)
    levels = [SEPARATOR.join(group) for group in groups.itertuples(index=False)]
    shares = population_shares(counts.to_numpy(), ages)
    try:
        if census.plan["settings"]["weighting"] == "w_raked" and _lacks_raking(census, cohort):
            raise NotEstimableError("the raking margins of this cohort can't be met")
        model = census.model(variables, sex)
        ratios = model.ratios(groups, cohort, middle_ages(ages))
        if SMOKING in variables:
            _share_childhood(census, variables, sex, cohort, groups, ages, shares, ratios)
    except NotEstimableError as error:
        unknown = np.full((1, *shares.shape), np.nan)
        for frame in split_table(table, levels, shares, unknown, f"Not estimable: {error}"):
            yield frame.assign(people=0, fewest_deaths=0)
        return
    outside = (ages < model.ages[0]) & (SMOKING not in variables or model.ages[0] > SMOKING_FROM)
    outside |= (ages > model.ages[1] + 3) & (model.ages[1] < 77)
    note = np.where(
        outside, "No one of this age was followed, so the nearest age's ratio is used", ""
    )
    in_bands = people_in_bands(counts.to_numpy(), ages)
    for at, frame in enumerate(
        split_table(table, levels, shares, ratios, [n or None for n in note])
    ):
        yield frame.assign(people=in_bands[at], fewest_deaths=model.fewest_deaths(groups.iloc[at]))


def _share_childhood(
    census: LinkedCensus,
    variables: list[str],
    sex: str,
    cohort: int,
    groups: pd.DataFrame,
    ages: np.ndarray,
    shares: np.ndarray,
    ratios: np.ndarray,
) -> None:
    """Under 15, smoking makes no difference: a group has the rate of its other variables alone."""
    young = ages < SMOKING_FROM
    others = [name for name in variables if name != SMOKING]
    ratios[:, :, young] = 1
    if others and young.any():
        ids = list(census.reference(others))
        counts = _by_group_and_age(census.people(others, sex).query("cohort == @cohort"), ids)
        parent = counts.index.get_indexer(groups.set_index(ids).index)
        size = shares[:, ~young][:, :1] + 1e-12 * shares.sum(axis=1, keepdims=True)
        within_parent = size / np.bincount(parent, size[:, 0])[parent, None]
        inherited = population_shares(counts.to_numpy(), ages)[parent] * within_parent
        shares[:, young] = (inherited / inherited.sum(axis=0))[:, young]
        model = census.model(others, sex)
        ratios[:, :, young] = model.ratios(groups[ids], cohort, middle_ages(ages))[:, :, young]


def _by_group_and_age(people: pd.DataFrame, ids: list[str]) -> pd.DataFrame:
    counts = people.pivot_table("people", ids, "age", "sum", fill_value=0)
    return counts.reindex(columns=range(people.age.max() + 1), fill_value=0)


def _lacks_raking(census: LinkedCensus, cohort: int) -> bool:
    return bool(census.deaths.filter(f"cohort = {cohort} and w_raked is null").limit(1).fetchall())
