"""One analysis of the regressions input, fitted to a period of registered counts."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from census_mortality.regression.analysis import Analysis
from census_mortality.regression.cohort import with_note
from census_mortality.regression.ratios import ByLevel, level_ratios, level_totals

# The default of age_to, which so takes in an open band.
OLDEST_AGE = 125
CELL = ["profile", "age"]


def fit_counts(
    analysis: Analysis,
    cells: pd.DataFrame,
    deaths: pd.DataFrame,
    unknown: pd.DataFrame,
    levels: Sequence[pd.Categorical],
) -> ByLevel:
    """`cells` has the person_years of each profile from each age to its end_age, and `levels` each
    of their terms. The intervals are the Poisson model's own."""
    first, last = analysis.ages
    is_chosen = ((cells.end_age > first) & (cells.age <= last)).to_numpy()
    if not is_chosen.any():
        note = "Not estimable: no table of the counts has these variables, sex and ages"
        return {analysis.reference: {"note": note}}
    counted = deaths[analysis.is_of_cause(deaths.cause.to_numpy())]
    sums = counted.groupby(CELL)[["deaths", "linked_deaths", "linked_key"]].sum()
    cells = cells[is_chosen].join(sums, on=CELL).fillna(dict.fromkeys(sums, 0))
    terms = [term[is_chosen] for term in levels]
    totals = level_totals(
        terms[0],
        {"people": cells.person_years.to_numpy(float), "deaths": cells.deaths.to_numpy(float)}
        | {name: cells[name].to_numpy(np.int64) for name in ("linked_deaths", "linked_key")},
    )
    if reason := _obstacle(analysis, cells, deaths, unknown):
        return with_note(totals, f"Not estimable: {reason}")

    # Each cell is two units: its deaths, which take no time, and its person-years.
    event = np.repeat([1.0, 0.0], len(cells))
    rows = {
        "event": event,
        "time": 1 - event,
        "weight": np.concatenate([cells.deaths.clip(0), cells.person_years]),
        "own": np.zeros(len(event)),
    }
    twice = np.tile(np.arange(len(cells)), 2)
    terms = [term.take(twice) for term in terms]
    ratios = level_ratios(rows, terms, analysis.reference, "poisson", is_model_based=True)
    return {level: totals[level] | ratios[level] for level in totals}


def _obstacle(
    analysis: Analysis, cells: pd.DataFrame, deaths: pd.DataFrame, unknown: pd.DataFrame
) -> str | None:
    first, last = analysis.ages
    if analysis.model != "poisson" or analysis.years[0] > 0:
        return "counts have no people to follow, so only a Poisson model of all their time"
    if cells.age.min() < first or (last < OLDEST_AGE and cells.end_age.max() > last + 1):
        return "its ages cut a band of the counts"
    if analysis.causes is None:
        unknown = unknown[unknown.broad_cause == "all"]
    else:
        unknown = unknown[unknown.broad_cause.isin(analysis.broad_causes)]
        if unknown.empty and not deaths.broad_cause.isin(analysis.broad_causes).any():
            return "the counts list no deaths of this cause"
        # A broad cause's own row holds deaths that could be of any cause within it.
        undivided = deaths.cause.isin({*analysis.broad_causes} - {*analysis.causes})
        if (deaths.deaths[undivided] > 0.5).any():
            return "the counts don't give this cause apart from its broad cause"
    if cells.person_years.isna().any() or len(cells.merge(unknown[CELL])):
        return "it rests on a count that is suppressed or absent"
    return None
