"""Finds the counts that must be blanked too, so that sums pin no blank to one value.

A blank is safe if the counts could all be changed together, within what a reader knows of each,
so that it changes and every sum still holds. Only a count that is at one of its bounds can be in
the way. Which counts are pinned follows from the rounded table alone.
"""

import numpy as np
import pandas as pd
from scipy import optimize, sparse
from scipy.sparse import csgraph, linalg

TOLERANCE = 1e-3


def complements(cells: pd.DataFrame, sums: pd.DataFrame) -> np.ndarray:
    """Which rows of count_bounds to blank, given the table known_sums."""
    if cells.empty or sums.empty:
        return np.zeros(len(cells), bool)
    matrix = _matrix(cells.cell.to_numpy(), sums)
    is_shown, is_whole = cells.is_shown.to_numpy(bool), sums.is_whole.to_numpy(bool)
    records, low, high, low_if_blank = (
        cells[name].to_numpy(float) for name in ("records", "low", "high", "low_if_blank")
    )
    blanked = is_shown & cells.is_sole.to_numpy(bool)

    # What is left of a sum that its parts don't make up is one more count, which can't be negative.
    is_tight = sums.remainder.to_numpy() < 1 - TOLERANCE
    remainders = sparse.eye_array(len(sums), format="csr")[:, ~is_whole & is_tight]
    matrix = sparse.hstack([matrix, remainders], format="csr")[is_tight]
    extra = (0, remainders.shape[1])
    wanted = np.pad(blanked | ~(is_shown | cells.is_empty.to_numpy(bool)), extra)
    while True:
        can_fall = records - np.where(blanked, low_if_blank, low) > 1 - TOLERANCE
        can_rise = blanked | (high - records > 1 - TOLERANCE)
        is_pinned = pinned(
            matrix, np.pad(can_fall, extra), np.pad(can_rise, extra, constant_values=True), wanted
        )
        would_free = is_shown & ~blanked & (~can_rise | (~can_fall & (records > low_if_blank)))
        in_the_way = is_pinned & np.pad(would_free, extra)
        chosen = _nearest(matrix, is_pinned & wanted, is_pinned, in_the_way, np.pad(records, extra))
        if not len(chosen):
            return blanked
        wanted &= is_pinned
        blanked[chosen] = wanted[chosen] = True


def _matrix(numbers: np.ndarray, sums: pd.DataFrame) -> sparse.csr_array:
    """A row for each sum, with 1 for each of its parts and -1 for the whole."""
    rows = np.arange(len(sums))
    of_parts = np.repeat(rows, [len(parts) for parts in sums.parts])
    columns = np.searchsorted(numbers, np.concatenate([*sums.parts, sums.whole]))
    signs = np.repeat([1.0, -1.0], [len(of_parts), len(rows)])
    return sparse.csr_array((signs, (np.append(of_parts, rows), columns)), (len(rows), len(numbers)))


def pinned(
    matrix: sparse.csr_array, can_fall: np.ndarray, can_rise: np.ndarray, wanted: np.ndarray
) -> np.ndarray:
    """The counts that no change can move, among those that sums tie to a `wanted` one."""
    is_pinned = ~can_fall & ~can_rise
    free = np.flatnonzero(~is_pinned)
    ties = matrix[:, free]
    _, groups = csgraph.connected_components(
        sparse.block_array([[None, ties.T], [ties, None]]), directed=False
    )
    of_counts, of_sums = groups[: len(free)], groups[len(free) :]
    for group in np.intersect1d(of_counts[wanted[free]], of_sums):
        members = free[of_counts == group]
        own = matrix[of_sums == group][:, members]
        is_stuck = _stuck(own, can_rise[members].astype(int) - can_fall[members])
        is_stuck[~is_stuck] = _determined(own[:, ~is_stuck])
        is_pinned[members] = is_stuck
    return is_pinned


def _stuck(matrix: sparse.csr_array, ways: np.ndarray) -> np.ndarray:
    """The counts that can't leave their bounds. `ways` is 1 for one that can only rise, -1 for one
    that can only fall, and 0 for the rest. One linear programme moves as many as can be moved."""
    at_bound, is_stuck = np.flatnonzero(ways), np.zeros(len(ways), bool)
    if not len(at_bound):
        return is_stuck
    turned = matrix @ sparse.diags_array(np.where(ways < 0, -1.0, 1.0))
    ones = np.ones(len(at_bound))
    solved = optimize.linprog(
        np.append(np.zeros(len(ways)), -ones),
        A_eq=sparse.hstack([turned, turned[:, at_bound]]),
        b_eq=np.zeros(matrix.shape[0]),
        bounds=np.column_stack(
            [
                np.append(np.where(ways == 0, -np.inf, 0), 0 * ones),
                np.append(np.full(len(ways), np.inf), ones),
            ]
        ),
    )
    if not solved.success:
        raise ArithmeticError(f"The suppressed counts could not be checked: {solved.message}")
    is_stuck[at_bound] = solved.x[len(ways) :] < 0.5
    return is_stuck


def _determined(matrix: sparse.csr_array) -> np.ndarray:
    """The counts that the sums alone fix. A random change that keeps the sums moves all others."""
    changes = np.random.default_rng(0).normal(size=(2, matrix.shape[1]))
    for change in changes if matrix.nnz else ():
        change -= linalg.lsmr(matrix, matrix @ change, atol=1e-12, btol=1e-12, maxiter=10**5)[0]
    return np.abs(changes).max(axis=0, initial=0) < 1e-6


def _nearest(
    matrix: sparse.csr_array,
    exposed: np.ndarray,
    is_pinned: np.ndarray,
    in_the_way: np.ndarray,
    records: np.ndarray,
) -> np.ndarray:
    """For each exposed blank, the smallest count in its way: among those of its own sums, or else
    among those of the pinned counts that they lead to."""
    members = abs(matrix)
    by_count = members.T.tocsr()
    chosen: set[int] = set()
    for blank in np.flatnonzero(exposed):
        reached, seen = np.array([blank]), {blank}
        while len(reached):
            near = np.unique(members[np.unique(by_count[reached].indices)].indices)
            found = near[in_the_way[near]]
            if len(found):
                if chosen.isdisjoint(found):
                    chosen.add(found[records[found].argmin()])
                break
            reached = np.array([one for one in near[is_pinned[near]] if one not in seen], int)
            seen.update(reached)
    return np.array(sorted(chosen), int)
