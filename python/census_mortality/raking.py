"""Raking (iterative proportional fitting) of weighted cells to several margins at once."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from census_mortality.frames import stacked

TOLERANCE = 1e-11
MOST_SWEEPS = 5_000
FACTOR_COLUMNS = {
    "cohort": "int",
    "margin": "int",
    "level": "varchar",
    "factor": "double",
    "note": "varchar",
}


def rake(
    start: np.ndarray, levels: Sequence[np.ndarray], targets: Sequence[np.ndarray]
) -> tuple[list[np.ndarray], list[int]]:
    """A factor for each level of each margin, and the margins that could not be met.

    Cell i is in level `levels[m][i]` of margin m. Its raked weight is its start times its factors.
    """
    weights = start.astype(float)
    factors = [np.ones(len(target)) for target in targets]
    unmet = [
        margin
        for margin, (level, target) in enumerate(zip(levels, targets, strict=True))
        if np.any((np.bincount(level, weights, len(target)) == 0) != (target == 0))
    ]
    if unmet:
        return factors, unmet
    # Where no solution exists, some factors run to 0 or infinity.
    with np.errstate(all="ignore"):
        for _ in range(MOST_SWEEPS):
            gaps = np.zeros(len(targets))
            for margin, (level, target) in enumerate(zip(levels, targets, strict=True)):
                ratio = np.where(target > 0, target / np.bincount(level, weights, len(target)), 1)
                gaps[margin] = np.abs(ratio - 1).max()
                weights *= ratio[level]
                factors[margin] *= ratio
            if gaps.max() < TOLERANCE:
                return factors, []
    return factors, [margin for margin, gap in enumerate(gaps) if not gap < TOLERANCE]


def raking_factors(cells: pd.DataFrame, margins: Sequence[Sequence[str]]) -> pd.DataFrame:
    """Each cohort's factors, from cells with the columns margin_1, margin_2 and so on.

    A cohort whose margins can't be met has null factors and a note that names them.
    """
    columns = [f"margin_{number + 1}" for number in range(len(margins))]
    frames = []
    for cohort, rows in cells.sort_values(["cohort", *columns]).groupby("cohort"):
        coded = [pd.factorize(rows[column], sort=True) for column in columns]
        targets = [np.bincount(level, rows.actual_deaths) for level, _ in coded]
        start = rows.base_weighted_deaths.to_numpy()
        linked = start > 0
        factors, unmet = rake(start[linked], [level[linked] for level, _ in coded], targets)

        described = []
        for margin in unmet:
            level, labels = coded[margin]
            empty = labels[np.bincount(level, start) == 0]
            reason = f" (no linked death in: {'; '.join(empty[:5])})" if len(empty) else ""
            described.append(" x ".join(margins[margin]) + reason)
        note = f"These raking margins can't be met: {', '.join(described)}" if unmet else None
        frames += [
            pd.DataFrame({"level": labels, "factor": np.nan if unmet else factor}).assign(
                cohort=cohort, margin=number + 1, note=note
            )
            for number, ((_, labels), factor) in enumerate(zip(coded, factors, strict=True))
        ]
    return stacked(frames, FACTOR_COLUMNS)
