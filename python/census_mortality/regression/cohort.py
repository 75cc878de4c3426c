"""The analyses of the regressions input, fitted to a cohort's cells."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from census_mortality.frames import Arrays, arrays_of
from census_mortality.planning.columns import normal_name
from census_mortality.planning.plan import cell_set_for
from census_mortality.regression.episodes import episodes
from census_mortality.regression.ratios import ByLevel, level_ratios, level_totals

ATTAINED_AGE = "attained_age_group"
FIT_COLUMNS = {
    "analysis": "varchar",
    "cohort": "int",
    "level": "varchar",
    "ratio": "double",
    "log_variance": "double",
    "level_number": "int",
    "correlations": "double[]",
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
    is_by_level: bool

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
                is_by_level=plan["settings"]["person_time"] == "by_level",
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
    deaths = deaths | {analysis.exposure: deaths[death_coding + analysis.exposure]}
    names = [analysis.exposure, *(term for term in analysis.adjust_for if term != ATTAINED_AGE)]
    units = _units(analysis, survivors, deaths, weighting, names)
    counts = {name: units[name] * units["event"] for name in ("linked_deaths", "linked_key")}
    people = {"people": units["weight"], "deaths": units["weight"] * units["event"]}
    totals = level_totals(units[analysis.exposure], people | counts)

    if not totals:
        return {analysis.reference or "all": {"note": "Not estimable: no one is in the analysis"}}
    if np.isnan(units["weight"]).any():
        return with_note(totals, "The raking margins of this cohort can't be met")
    if start >= end:
        return with_note(totals, "Not estimable: follow_up_from leaves no follow-up")
    if start > 0 and deaths["lacks_time"][analysis.includes(deaths)].any():
        return with_note(totals, UNTIMED)

    rows = {name: units[name] for name in ("event", "weight", "own", "shared", "stratum")}
    rows["unit"] = np.arange(len(units["event"]))
    rows["survives"] = units["survives"] == 1
    terms = [units[name] for name in names]
    years = units["sign"] * (units["leaving"] - units["entry"])
    rows["time"] = years if analysis.model == "poisson" else units["at_risk"]
    if ATTAINED_AGE in analysis.adjust_for:
        age = units["age"] + 0.5
        unit, group, time = episodes(age + units["entry"], age + units["leaving"], 5)
        rows = {name: column[unit] for name, column in rows.items()}
        rows["time"] = units["sign"][unit] * time
        rows["event"] = rows["event"] * (units["age_at_death"][unit] // 5 == group)
        terms = [*(term[unit] for term in terms), np.minimum(group, 20)]
    ratios = level_ratios(rows, terms, analysis.reference, analysis.model)
    return {level: totals[level] | ratios[level] for level in totals}


def _units(
    analysis: Analysis, survivors: Arrays, deaths: Arrays, weighting: str, terms: list[str]
) -> Arrays:
    """The survivors and the dead, and then what the chance of linkage adds to the variance.

    Each unlinked death that a link stands for turns a survivor into a death: it adds the event,
    and takes away the rest of the follow-up. Those units have no weight, so only `sandwich` sees
    them. Under the report's person-time, a link's weight acts on the dead person alone.
    """
    start, end = analysis.years
    died_at = deaths["years_followed"]
    is_in, eligible = died_at >= start, analysis.includes(deaths)
    weight, own, shared = (deaths[weighting + suffix] for suffix in ("", "_own", "_shared"))
    event = analysis.is_of_cause(deaths["cause"]) & is_in
    person: dict[str, Any] = {"entry": start, "leaving": end, "sign": 1, "at_risk": 1.0}
    death = {"event": event, **{name: deaths[name] for name in ("age_at_death", "stratum")}}

    living = person | {"weight": survivors[weighting], "own": survivors[f"{weighting}_own"]}
    living["survives"] = 1
    dead = person | death | {"weight": weight, "own": own, "shared": shared, "leaving": died_at}
    dead |= {name: deaths[name] for name in ("linked_deaths", "linked_key")}
    parts = [(survivors, analysis.includes(survivors), living), (deaths, eligible & is_in, dead)]
    if analysis.is_by_level:
        # A death on the last day must still fall in an episode.
        rest = {"entry": died_at.clip(start, end - 1e-9), "sign": -1, "at_risk": is_in - 1.0}
        unlinked = person | death | rest | {"own": own - weight, "shared": shared}
        dead |= {"own": np.minimum(own, weight), "shared": 0.0}
        parts.append((deaths, eligible & (own - weight > 1e-9), unlinked))

    def column(name: str) -> np.ndarray:
        values = [
            (cells[name] if name in ("age", *terms) else given.get(name, 0), chosen)
            for cells, chosen, given in parts
        ]
        return np.concatenate([np.broadcast_to(v, chosen.shape)[chosen] for v, chosen in values])

    return {name: column(name) for name in (*dead, "survives", "age", *terms)}


def with_note(totals: ByLevel, note: str) -> ByLevel:
    return {level: sums | {"note": note} for level, sums in totals.items()}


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
