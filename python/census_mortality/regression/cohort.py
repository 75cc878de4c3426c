"""One analysis of the regressions input, fitted to a cohort's cells."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from census_mortality.frames import Arrays
from census_mortality.regression.analysis import ATTAINED_AGE, Analysis
from census_mortality.regression.episodes import episodes
from census_mortality.regression.ratios import ByLevel, level_ratios, level_totals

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
OF_CELLS = ("entry_age", "age_fraction")
BLOCK_TERMS = ("stratum", "shared", "cluster_number", "clustered")
UNTIMED = "Not estimable: follow_up_from needs a time for every death"
UNEQUAL = "These are odds of dying in each person's own follow-up, however long that was"


def fit_cohort(
    analysis: Analysis,
    survivors: Arrays,
    deaths: Arrays,
    levels: Sequence[pd.Categorical],
    is_by_level: bool,
) -> ByLevel:
    """`levels` has each of the analysis's terms, for the survivors and then the deaths.

    Those who die of another cause stay in the analysis, without an event.
    """
    start, end = analysis.years
    units = _units(analysis, survivors, deaths, is_by_level)
    terms = [term.take(units["cell"]) for term in levels]
    counts = {name: units[name] * units["event"] for name in ("linked_deaths", "linked_key")}
    # A release counts these, and a survey's weights stand for people whom it does not hold.
    size = units["weight" if analysis.design == "census" else "records"]
    people = {"people": size, "deaths": size * units["event"]}
    totals = level_totals(terms[0], people | counts)

    if not totals:
        return {analysis.reference: {"note": "Not estimable: no one is in the analysis"}}
    if np.isnan(units["weight"]).any():
        return with_note(totals, "The raking margins of this cohort can't be met")
    if start >= end and analysis.design == "census":
        return with_note(totals, "Not estimable: follow_up_from leaves no follow-up")
    if start > 0 and deaths["lacks_time"][analysis.includes(deaths)].any():
        return with_note(totals, UNTIMED)

    rows = {name: units[name] for name in ("event", "weight", "own", *BLOCK_TERMS)}
    rows["unit"] = np.arange(len(units["event"]))
    rows["survives"] = units["survives"] == 1
    years = units["sign"] * (units["leaving"] - units["entry"])
    rows["time"] = years if analysis.model == "poisson" else units["at_risk"]
    if ATTAINED_AGE in analysis.adjust_for:
        age = units["entry_age"] + units["age_fraction"]
        entry, leaving = age + units["entry"], age + units["leaving"]
        # Rounding must not leave a death on a birthday outside every episode.
        entry = np.where(units["event"], np.minimum(entry, units["age"] + 1 - 1e-9), entry)
        leaving = np.where(units["event"], np.maximum(leaving, units["age"]), leaving)
        unit, group, time = episodes(entry, leaving, 5)
        rows = {name: column[unit] for name, column in rows.items()}
        rows["time"] = units["sign"][unit] * time
        rows["event"] = rows["event"] * (units["age"][unit] // 5 == group)
        terms = [*(term[unit] for term in terms), np.minimum(group, 20)]
    ratios = level_ratios(rows, terms, analysis.reference, analysis.model)
    fits = {level: totals[level] | ratios[level] for level in totals}
    if analysis.model == "logistic" and analysis.design == "follow_up":
        return {level: fit | {"note": fit.get("note") or UNEQUAL} for level, fit in fits.items()}
    return fits


def _units(analysis: Analysis, survivors: Arrays, deaths: Arrays, is_by_level: bool) -> Arrays:
    """The survivors and the dead, and then what the chance of linkage adds to the variance.

    Each unlinked death that a link stands for turns a survivor into a death: it adds the event,
    and takes away the rest of the follow-up. Those units have no weight, so only `sandwich` sees
    them. Under the report's person-time, a link's weight acts on the dead person alone.
    """
    start, end = analysis.years
    died_at = deaths["years_followed"]
    is_in, eligible = died_at >= start, analysis.includes(deaths)
    weight, own = deaths["deaths"], deaths["own"]
    event = analysis.is_of_cause(deaths["cause"]) & is_in
    person: dict[str, Any] = {"sign": 1, "at_risk": 1.0}
    death = {"event": event, **{name: deaths[name] for name in ("age", *BLOCK_TERMS)}}
    death["cell"] = len(survivors["own"]) + np.arange(len(own))

    def seen(leaving: np.ndarray) -> np.ndarray | float:
        """In a risk, one who leaves a census's follow-up early counts for the share of it seen."""
        is_shared = analysis.design == "census" and end > start
        return ((leaving - start) / (end - start)).clip(0, 1) if is_shared else 1.0

    left_at = survivors["followed_to"]
    living = person | {name: survivors[name] for name in ("own", *BLOCK_TERMS)}
    living |= {"weight": survivors["survivors"], "records": survivors["unweighted_survivors"]}
    living |= {"entry": survivors["followed_from"].clip(start), "leaving": left_at}
    living |= {"survives": 1, "cell": np.arange(len(left_at)), "at_risk": seen(left_at)}
    dead = person | death | {"weight": weight, "own": own, "records": deaths["linked_deaths"]}
    dead |= {"entry": deaths["followed_from"].clip(start), "leaving": died_at}
    dead |= {name: deaths[name] for name in ("linked_deaths", "linked_key")}
    # Where no follow-up is left, a census's people stay in, so that each level gets that note.
    first_year = min(start, end) if analysis.design == "census" else start
    stays = analysis.includes(survivors) & (left_at >= first_year - 1e-9)
    parts = [(survivors, stays, living), (deaths, eligible & is_in, dead)]
    if is_by_level:
        open_to = deaths["years_open"].clip(start + 1e-9)
        # A death on the last day must still fall in an episode.
        rest = {"entry": died_at.clip(start, open_to - 1e-9), "leaving": open_to, "sign": -1}
        unlinked = death | rest | {"own": own - weight, "at_risk": is_in - seen(open_to)}
        dead |= {"own": np.minimum(own, weight), "shared": 0.0}
        parts.append((deaths, eligible & (own - weight > 1e-9), unlinked))

    def column(name: str) -> np.ndarray:
        values = [
            (cells[name] if name in OF_CELLS else given.get(name, 0), chosen)
            for cells, chosen, given in parts
        ]
        return np.concatenate([np.broadcast_to(v, chosen.shape)[chosen] for v, chosen in values])

    return {name: column(name) for name in (*dead, "survives", *OF_CELLS)}


def with_note(totals: ByLevel, note: str) -> ByLevel:
    return {level: sums | {"note": note} for level, sums in totals.items()}
