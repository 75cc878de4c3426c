"""The fits that the occupational class paper's bias adjustments start from."""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from census_mortality.frames import Arrays
from census_mortality.profiles import Profiles
from census_mortality.regression.analysis import ATTAINED_AGE, Analysis, analyses
from census_mortality.regression.cells import Cohorts
from census_mortality.regression.cohort import FIT_COLUMNS, UNTIMED, with_note
from census_mortality.regression.ratios import AT_BOUND, ByLevel, level_ratios, level_totals

BIAS_COLUMNS = {"fit": "varchar", **FIT_COLUMNS, "actual_key": "bigint"}
# The terms that are columns of record_cells. The rest come from its profiles.
COLUMN_OF = {
    "sex": "is_male",
    "age": "age_from",
    "age_group": "age_group",
    "age_band": "age_band",
    ATTAINED_AGE: "age_group",
}


def linkage_ratios(analysis: Analysis, records: Arrays, profiles: Profiles) -> ByLevel:
    """Risk ratios of being linked among the analysis's deaths, by the death record's coding.

    It adjusts for those of the analysis's terms that death records have.
    """
    (first, last), start = analysis.ages, analysis.years[0]
    youngest, oldest = records["age_from"], np.minimum(records["age_to"], 125)
    eligible = (oldest >= first) & (youngest <= last) & analysis.is_of_sex(records)
    eligible &= analysis.is_of_cause(records["cause"])
    years = records["whole_years"]
    chosen = np.flatnonzero(eligible & ~(years < start))
    actual, linked = records["actual_deaths"][chosen], records["linked_deaths"][chosen]
    terms = [
        records[COLUMN_OF[name]][chosen]
        if name in COLUMN_OF
        else profiles.levels(name).take(records["record_profile"][chosen])
        for name in (analysis.exposure, *analysis.adjust_for)
    ]
    totals = level_totals(
        terms[0],
        {"people": actual, "linked_deaths": linked}
        | {key: records[key][chosen] for key in ("actual_key", "linked_key")},
    )
    if ((youngest < first) | (oldest > last))[chosen].any():
        return with_note(totals, "Not estimable: an age band of the deaths straddles its ages")
    if not totals or (start > 0 and np.isnan(years[chosen]).any()):
        return with_note(totals, UNTIMED)

    weight = np.concatenate([linked, actual - linked]).astype(float)
    rows = {
        "unit": np.arange(len(weight)),
        "event": np.repeat([1.0, 0.0], len(chosen)),
        "time": np.ones(len(weight)),
        "weight": weight,
        "own": weight,
        "shared": np.zeros(len(weight)),
        "stratum": np.zeros(len(weight), int),
    }
    twice = np.tile(np.arange(len(chosen)), 2)
    terms = [term.take(twice) for term in terms if not pd.isna(term).any()]
    ratios = level_ratios(rows, terms, analysis.reference, "log_binomial")
    if at_bound := [level for level, found in ratios.items() if found.get("note") == AT_BOUND]:
        # A group fitted a risk of 1 counts as known exactly. A Poisson fit has no such bound.
        unbounded = level_ratios(rows, terms, analysis.reference, "poisson")
        for level in (level for level in at_bound if "ratio" in unbounded[level]):
            ours, theirs = ratios[level], unbounded[level]
            variance = max(ours["log_variance"], theirs["log_variance"])
            ours["log_variance"] = variance + np.log(ours["ratio"] / theirs["ratio"]) ** 2
    return {level: totals[level] | ratios[level] for level in totals}


def fit_bias_analyses(
    rows: pd.DataFrame, declared: pd.DataFrame, cohorts: Cohorts, records: Any, weighting: str
) -> pd.DataFrame:
    """Four fits of each analysis whose exposure is on both records. `declared` has the fits that
    the regressions input asked for, which are not made again. `records` is the table record_cells,
    and `weighting` is for the analyses that have none."""
    chosen = list(analyses(rows[rows.is_on_both_records]))
    by_name: dict[tuple[str, int], ByLevel] = {}
    for found in declared.astype(object).to_dict("records"):
        by_name.setdefault((found["analysis"], found["cohort"]), {})[found["level"]] = found
    made = {(one, row.weighting, False): by_name[row.analysis, row.cohort] for row, one in chosen}

    # Analyses that differ only in their weighting share three of the four.
    @cache
    def fit(analysis: Analysis, weighting: str, is_by_record: bool = False) -> ByLevel:
        key = (analysis, weighting, is_by_record)
        return made.get(key) or cohorts.fit(*key)

    @cache
    def linkage(analysis: Analysis) -> ByLevel:
        cells = cohorts.fetch(records, analysis.cohort)
        return linkage_ratios(analysis, cells, cohorts.profiles("census"))

    fits = []
    for row, analysis in chosen:
        choices = (row.weighting, weighting, "w_age_eth")
        chosen_weight = next(choice for choice in choices if choice != "unweighted")
        by_kind = {
            "linked": fit(analysis, "unweighted"),
            "unlinked": fit(analysis, "unweighted", True),
            "weighted": fit(analysis, chosen_weight),
            "linkage": linkage(analysis),
        }
        fits += [
            found | {"fit": kind, "analysis": row.analysis, "cohort": row.cohort, "level": level}
            for kind, by_level in by_kind.items()
            for level, found in by_level.items()
        ]
    return pd.DataFrame(fits, dtype=object)
