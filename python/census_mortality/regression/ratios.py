"""Adjusted ratios for the levels of an exposure, with a note for each that can't be estimated."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from census_mortality.frames import Arrays
from census_mortality.regression.glm import (
    NotEstimableError,
    SeparatedError,
    independent_columns,
    sandwich,
)
from census_mortality.regression.signed import fit_signed

# No real ratio between two levels is e^15; a fit that goes there is running off to infinity.
RUNAWAY_COEFFICIENT = 15
MOST_DESIGN_ENTRIES = 50_000_000
AT_BOUND = "Some group is fitted a risk of 1, so the interval rests on a Poisson fit too"
OVERDRAWN = "In some group the weighted deaths outnumber the people, so no one is taken to survive"
LACKING = {
    "poisson": "no deaths, or no person-time",
    "logistic": "no deaths, or no survivors",
    "log_binomial": "no linked death",
}

Levels: TypeAlias = np.ndarray | pd.Categorical
ByLevel = dict[str, dict[str, Any]]


def level_ratios(
    rows: Arrays, terms: Sequence[Levels], reference: str, model: str, is_model_based: bool = False
) -> ByLevel:
    """Each level's `ratio` to the reference and `log_variance`, or else a `note`. `correlations`
    has those of its log ratio with each level's, in the order of their `level_number`.

    `rows` are as `sandwich` takes them, with a total `weight`, and with `survives` if some who lack
    the event are no survivors. `terms` has each row's level of the exposure, and then of each
    variable to adjust for.
    """
    coded = [pd.factorize(term, sort=True) for term in terms]
    labels = list(coded[0][1])
    cell = np.zeros(len(terms[0]), np.int64)
    for codes, levels in coded:
        cell = pd.factorize(cell * len(levels) + codes, sort=True)[0]
    first_row = np.full(cell.max(initial=-1) + 1, len(cell))
    np.minimum.at(first_row, cell, np.arange(len(cell)))
    rows = {"survives": rows["event"] == 0} | rows
    rows, overdrawn = _without_overdrawn_levels(rows, [codes for codes, _ in coded])
    events = np.bincount(cell, rows["weight"] * rows["event"])
    sizes = np.bincount(cell, rows["weight"] * rows["time"])
    least = np.bincount(cell, rows["weight"] * rows["time"] * ~rows["survives"])
    cell_codes = [codes[first_row] for codes, _ in coded]
    kept = (np.abs(sizes) > 1e-9) | (events > 0)
    while True:
        kept = informative_cells(cell_codes, events, sizes, kept, model)
        try:
            if reference not in labels or labels.index(reference) not in cell_codes[0][kept]:
                raise NotEstimableError(f"the reference level, {reference}, has {LACKING[model]}")
            design, compared = _design([c[kept] for c in cell_codes], labels.index(reference))
            independent = independent_columns(design)
            fit, was_raised = fit_signed(
                design[:, independent], events[kept], sizes[kept], least[kept], model
            )
            break
        except SeparatedError as error:
            kept[np.flatnonzero(kept)[error.cells]] = False
        except NotEstimableError as error:
            return {label: {"note": f"Not estimable: {error}"} for label in labels}

    used, covariance = kept[cell], fit.inverse_information
    if not is_model_based:
        units = {name: column[used] for name, column in rows.items()}
        covariance = sandwich(fit, design[:, independent], (np.cumsum(kept) - 1)[cell[used]], units)
    result: ByLevel = {
        label: {"note": f"Not estimable: the level has {LACKING[model]}"} for label in labels
    }
    result[reference] = {"ratio": 1.0, "log_variance": 0.0}
    aliased = _aliased(design, independent)
    at_bound = model == "log_binomial" and fit.means.max() > 1 - 1e-6
    was_raised |= overdrawn[labels.index(reference)]
    positions = {}
    for column, code in enumerate(compared, design.shape[1] - len(compared)):
        at = independent[:column].sum()
        if aliased[column] or abs(fit.coefficients[at]) > RUNAWAY_COEFFICIENT:
            result[labels[code]] = {"note": "Not estimable: the adjustment leaves no comparison"}
        else:
            positions[code] = at
    covariance = covariance[np.ix_(*[list(positions.values())] * 2)]
    errors = np.sqrt(covariance.diagonal().clip(1e-300))
    for number, (code, at) in enumerate(positions.items()):
        result[labels[code]] = {
            "ratio": np.exp(fit.coefficients[at]),
            "log_variance": covariance[number, number],
            "level_number": number + 1,
            "correlations": (covariance[number] / errors[number] / errors).tolist(),
            "note": AT_BOUND if at_bound else OVERDRAWN if was_raised or overdrawn[code] else None,
        }
    return result


def _without_overdrawn_levels(rows: Arrays, codes: list[np.ndarray]) -> tuple[Arrays, np.ndarray]:
    """In a whole level whose weighted deaths outnumber its people, no one is taken to survive.

    It also says which levels of the first term that touches.
    """
    is_cut = np.zeros(len(codes[0]), bool)
    for code in codes:
        surviving = rows["weight"] * rows["time"] * (rows["survives"] & ~is_cut)
        is_cut |= rows["survives"] & (np.bincount(code, surviving) < -1e-6)[code]
    rows = rows | {name: rows[name] * ~is_cut for name in ("weight", "own")}
    return rows, np.bincount(codes[0], is_cut) > 0


def _design(codes: list[np.ndarray], reference: int) -> tuple[np.ndarray, list[int]]:
    """Dummies, with those of the exposure (the first of `codes`) last; and their levels."""
    exposure, *adjusters = codes
    if len(exposure) * sum(len(np.unique(term)) for term in codes) > MOST_DESIGN_ENTRIES:
        raise NotEstimableError("the model has too many cells and levels; adjust for fewer")
    compared = [code for code in np.unique(exposure) if code != reference]
    dummies = [term[:, None] == np.unique(term)[1:] for term in adjusters]
    base = np.column_stack([np.ones(len(exposure)), *dummies])
    base = base[:, independent_columns(base)]
    return np.column_stack([base, exposure[:, None] == compared]), compared


def level_totals(levels: Levels, columns: Arrays) -> ByLevel:
    """The sum of each column within each level, in the column's own type."""
    codes, labels = pd.factorize(levels, sort=True)
    return {
        label: {name: column[codes == code].sum() for name, column in columns.items()}
        for code, label in enumerate(labels)
    }


def informative_cells(
    codes: list[np.ndarray], events: np.ndarray, sizes: np.ndarray, kept: np.ndarray, model: str
) -> np.ndarray:
    """Those of the `kept` cells that are outside any level whose coefficient would be infinite.

    In the limit such cells are fitted exactly, so leaving them out changes no other estimate.
    """
    spared = sizes - events if model == "logistic" else sizes
    while True:
        before = kept.sum()
        for code in codes:
            kept = kept & (np.bincount(code, events * kept)[code] > 0)
            kept &= np.bincount(code, spared * kept)[code] > 1e-9
        if kept.sum() == before:
            return kept


def _aliased(design: np.ndarray, independent: np.ndarray) -> np.ndarray:
    """The columns that take part in a dependency, whose coefficients so have no one value."""
    aliased = ~independent
    if aliased.any():
        combinations = np.linalg.lstsq(design[:, independent], design[:, aliased])[0]
        aliased[independent] = (np.abs(combinations) > 1e-6).any(axis=1)
    return aliased
