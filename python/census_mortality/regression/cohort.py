"""The analyses of the regressions input, fitted to a cohort's cells."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from census_mortality.frames import Arrays, arrays_of
from census_mortality.planning.columns import normal_name
from census_mortality.planning.plan import cell_set_for
from census_mortality.regression.ratios import ByLevel, level_ratios, level_totals

ATTAINED_AGE = "attained_age_group"
FIT_COLUMNS = {
    "analysis": "varchar",
    "cohort": "int",
    "level": "varchar",
    "ratio": "double",
    "log_variance": "double",
    "people": "double",
    "deaths": "double",
    "linked_deaths": "bigint",
    "linked_key": "bigint",
    "note": "varchar",
}
UNTIMED = "Not estimable: follow_up_from needs a time for every death"


@dataclass(frozen=True)
class Analysis:
    """One row of regression_plans, less its name and weighting. Terms are column ids."""

    cohort: int
    model: str
    exposure: str
    adjust_for: tuple[str, ...]
    reference: str
    cell_set: int
    sex: str
    ages: tuple[int, int]
    causes: tuple[str, ...] | None
    years: tuple[float, float]

    def is_of_sex(self, cells: Arrays) -> np.ndarray:
        return cells["is_male"] == (self.sex == "male") if self.sex != "all" else np.array(True)

    def includes(self, cells: Arrays) -> np.ndarray:
        first, last = self.ages
        return (cells["age"] >= first) & (cells["age"] <= last) & self.is_of_sex(cells)

    def is_of_cause(self, causes: np.ndarray) -> np.ndarray:
        return pd.Index(causes, object).isin(self.causes or ()) | (self.causes is None)


def analyses(plan: Mapping[str, Any], rows: pd.DataFrame) -> Iterator[tuple[Any, Analysis]]:
    ids = plan["variables"]["ids"]
    for row in rows.sort_values(["cohort", "analysis"]).itertuples():
        names = list(dict.fromkeys(map(normal_name, row.adjust_for.split())))
        yield (
            row,
            Analysis(
                cohort=row.cohort,
                model=row.model,
                exposure=ids[row.exposure],
                adjust_for=tuple(ids.get(name, name) for name in names),
                reference=row.reference_level,
                cell_set=cell_set_for(plan, [row.exposure, *(n for n in names if n in ids)]),
                sex=row.sex,
                ages=(row.age_from, row.age_to),
                causes=None if row.cause == "all" else tuple(row.causes),
                years=(row.follow_up_from, row.follow_up_years),
            ),
        )


class Cohorts:
    """Tables of cells, fetched for one cohort at a time."""

    def __init__(self, **relations: Any) -> None:
        self._relations = relations
        self._cohort: int | None = None
        self._fetched: dict[tuple[str, str], Arrays] = {}

    def cells(self, table: str, cohort: int, condition: str = "true") -> Arrays:
        if cohort != self._cohort:
            self._cohort, self._fetched = cohort, {}
        if (table, condition) not in self._fetched:
            cells = arrays_of(self._relations[table], f"cohort = {cohort} and {condition}")
            self._fetched[table, condition] = cells | {"is_male": cells["sex"] == "male"}
        return self._fetched[table, condition]

    def fit(self, analysis: Analysis, weighting: str, death_coding: str = "") -> ByLevel:
        """`death_coding` is `record_` to give the dead the level of their death record."""
        of_set = f"is_followed and cell_set = {analysis.cell_set}"
        survivors = self.cells("survivors", analysis.cohort, of_set)
        deaths = self.cells("deaths", analysis.cohort, "is_followed")
        return fit_cohort(analysis, survivors, deaths, weighting, death_coding)


def fit_cohort(
    analysis: Analysis, survivors: Arrays, deaths: Arrays, weighting: str, death_coding: str = ""
) -> ByLevel:
    """Those who die of another cause stay in the analysis, without an event."""
    start, end = analysis.years
    living = np.flatnonzero(analysis.includes(survivors))
    eligible = analysis.includes(deaths)
    dead = np.flatnonzero(eligible & (deaths["years_followed"] >= start))

    def both(name: str, of_survivors: float | None = None, prefix: str = "") -> np.ndarray:
        constant = of_survivors is not None
        head = np.full(len(living), of_survivors) if constant else survivors[name][living]
        return np.concatenate([head, deaths[prefix + name][dead]])

    event = np.concatenate(
        [np.zeros(len(living), bool), analysis.is_of_cause(deaths["cause"][dead])]
    )
    rows = {
        "unit": np.arange(len(event)),
        "event": event.astype(float),
        "weight": both(weighting),
        "own": both(f"{weighting}_own"),
        "shared": both(f"{weighting}_shared", 0.0),
        "stratum": both("stratum", 0),
    }
    terms = [both(analysis.exposure, prefix=death_coding)]
    terms += [both(term) for term in analysis.adjust_for if term != ATTAINED_AGE]
    totals = level_totals(
        terms[0],
        {
            "people": rows["weight"],
            "deaths": rows["weight"] * event,
            "linked_deaths": both("unweighted", 0.0) * event,
            "linked_key": both("linked_key", 0) * event,
        },
    )

    if not totals:
        return {analysis.reference or "all": {"note": "Not estimable: no one is in the analysis"}}
    if np.isnan(rows["weight"]).any():
        return with_note(totals, "The raking margins of this cohort can't be met")
    if start >= end:
        return with_note(totals, "Not estimable: follow_up_from leaves no follow-up")
    if start > 0 and deaths["lacks_time"][eligible].any():
        return with_note(totals, UNTIMED)

    years = both("years_followed", end)
    rows["time"] = years - start if analysis.model == "poisson" else np.ones(len(years))
    if ATTAINED_AGE in analysis.adjust_for:
        age = both("age") + 0.5
        unit, group, time = _episodes(age + start, age + years)
        rows = {name: column[unit] for name, column in rows.items()} | {"time": time}
        rows["event"] *= both("age_at_death", -1)[unit] // 5 == group
        terms = [*(term[unit] for term in terms), np.minimum(group, 20)]
    ratios = level_ratios(rows, terms, analysis.reference, analysis.model)
    return {level: totals[level] | ratios[level] for level in totals}


def with_note(totals: ByLevel, note: str) -> ByLevel:
    return {level: sums | {"note": note} for level, sums in totals.items()}


def _episodes(entry: np.ndarray, leaving: np.ndarray) -> tuple[np.ndarray, ...]:
    """Splits follow-up at five-year ages: each piece's unit, age group and length."""
    first = (entry // 5).astype(int)
    pieces = (leaving // 5).astype(int) - first + 1
    unit = np.repeat(np.arange(len(entry)), pieces)
    group = first[unit] + np.arange(len(unit)) - (np.cumsum(pieces) - pieces)[unit]
    time = np.minimum(leaving[unit], 5 * group + 5) - np.maximum(entry[unit], 5 * group)
    return unit, group, time


def fit_analyses(
    plan: Mapping[str, Any], rows: pd.DataFrame, survivors: Any, deaths: Any
) -> pd.DataFrame:
    cohorts = Cohorts(survivors=survivors, deaths=deaths)
    fits = [
        {"analysis": row.analysis, "cohort": row.cohort, "level": level, **found}
        for row, analysis in analyses(plan, rows)
        for level, found in cohorts.fit(analysis, row.weighting).items()
    ]
    return pd.DataFrame(fits, dtype=object)
