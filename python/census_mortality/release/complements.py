"""Finds the counts that must be blanked too, so that sums pin no blank to one value.

A blank is safe if the counts could all be changed together, within what a reader knows of each,
so that it changes and every sum still holds. Only a count that is at one of its bounds can be in
the way. Which blanks are pinned follows from the rounded table alone.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
from scipy import optimize, sparse
from scipy.sparse import csgraph, linalg

NEARLY_ONE, NEARLY_NONE = 0.999, 1e-6
# The cost of a change that is ruled out.
BARRED = np.inf
# What int_release__rounded says of each distinct count.
CELL_COLUMNS = ("cell", "records", "low", "high", "low_if_blank", "is_known", "is_shown", "is_near")


def complements(cells: pd.DataFrame, sums: pd.DataFrame, threads: int = 1) -> np.ndarray:
    """Which of these counts to blank, given int_release__known_sums."""
    is_blanked = (cells.is_shown & cells.is_near).to_numpy(bool)
    if cells.empty or sums.empty:
        return is_blanked
    # What is left of a sum that its parts don't make up is one more count, which can't be negative.
    sums = sums[sums.remainder < NEARLY_ONE]
    remainders = sparse.eye_array(len(sums), format="csr")[:, ~sums.is_whole.to_numpy(bool)]
    matrix = sparse.hstack([_matrix(cells.cell.to_numpy(), sums), remainders], format="csr")
    rise, fall = _costs(cells, is_blanked)
    is_guarded = is_blanked | ~(cells.is_shown | cells.is_known).to_numpy(bool)
    more = (0, remainders.shape[1])
    rise, is_guarded, is_blanked = (np.pad(one, more) for one in (rise, is_guarded, is_blanked))
    fall = np.pad(fall, more, constant_values=BARRED)
    # The rest of the release waits for this, so the groups are solved side by side, largest first.
    groups = sorted(_groups(matrix, is_guarded), key=lambda group: -group[1].nnz)
    with ThreadPoolExecutor(threads) as pool:
        solving = [
            pool.submit(_freeing, own, rise[at], fall[at], is_guarded[at]) for at, own in groups
        ]
    for (members, _), blanks in zip(groups, solving, strict=True):
        is_blanked[members] |= blanks.result()
    return is_blanked[: len(cells)]


def _matrix(numbers: np.ndarray, sums: pd.DataFrame) -> sparse.csr_array:
    """A row for each sum, with 1 for each of its parts and -1 for the whole."""
    rows = np.arange(len(sums))
    of_parts = np.repeat(rows, [len(parts) for parts in sums.parts])
    columns = np.searchsorted(numbers, np.concatenate([*sums.parts, sums.whole]))
    signs = np.repeat([1.0, -1.0], [len(of_parts), len(rows)])
    shape = len(rows), len(numbers)
    return sparse.csr_array((signs, (np.append(of_parts, rows), columns)), shape)


def _costs(cells: pd.DataFrame, is_blanked: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Of each count's rising, and of its falling: nothing within its bounds. Past them it would
    have to be blanked, which costs its size as released."""
    records, low, high, low_if_blank = (
        cells[name].to_numpy(float) for name in ("records", "low", "high", "low_if_blank")
    )
    blanking = np.where(is_blanked, 0, np.where(cells.is_shown, high, BARRED))
    rise = np.where(high - records > NEARLY_ONE, 0, blanking)
    fall = np.where(records - low_if_blank > NEARLY_ONE, blanking, BARRED)
    return rise, np.where(records - low > NEARLY_ONE, 0, fall)


def _groups(
    matrix: sparse.csr_array, is_guarded: np.ndarray
) -> Iterator[tuple[np.ndarray, sparse.csr_array]]:
    """Each set of counts that sums tie to a guarded one, with those sums."""
    graph = sparse.block_array([[None, matrix.T], [matrix, None]])
    labels = csgraph.connected_components(graph, directed=False)[1]
    of_counts, of_sums = np.split(labels, [matrix.shape[1]])
    for label in np.intersect1d(of_counts[is_guarded], of_sums):
        members = np.flatnonzero(of_counts == label)
        yield members, matrix[of_sums == label][:, members]


def _freeing(
    matrix: sparse.csr_array, rise: np.ndarray, fall: np.ndarray, is_guarded: np.ndarray
) -> np.ndarray:
    """The counts to blank: those that the cheapest change to the pinned blanks must cross."""
    free_rise, free_fall = (np.where(cost == 0, 0, BARRED) for cost in (rise, fall))
    ways = (rise == 0).astype(int) - (fall == 0)
    is_movable = ((rise == 0) & (fall == 0)) | (_change(matrix, free_rise, free_fall, ways) != 0)
    is_movable[is_movable] = _undetermined(matrix[:, is_movable])
    is_pinned, is_blanked = is_guarded & ~is_movable, np.zeros(len(rise), bool)
    while is_pinned.any():
        # Those at a bound have only one way to go, and their change frees most of the rest.
        aims = ways * is_pinned if (ways * is_pinned).any() else is_pinned.astype(int)
        change = _change(matrix, rise, fall, aims)
        crossed = ((change > 0) & (rise > 0)) | ((change < 0) & (fall > 0))
        rise, fall = (np.where(crossed & (cost < BARRED), 0, cost) for cost in (rise, fall))
        is_blanked |= crossed
        # What no blank at all would free is given up, unless it has another way to try.
        turns = (aims > 0) & (fall == 0) & (change == 0)
        ways = np.where(turns, -1, ways)
        is_pinned &= (change == 0) & ((aims == 0) | turns)
    return is_blanked


def _change(
    matrix: sparse.csr_array, rise: np.ndarray, fall: np.ndarray, aims: np.ndarray
) -> np.ndarray:
    """The cheapest change that keeps the sums, and moves each count that can be moved in the way of
    its aim: up for 1, and down for -1."""
    is_free = (rise == 0) & (fall == 0) & (aims == 0)
    ups, downs = (rise < BARRED) & (aims >= 0), (fall < BARRED) & (aims <= 0) & ~is_free
    aimed = np.flatnonzero(aims)
    if not len(aimed):
        return np.zeros(len(aims))
    each = sparse.eye_array(len(aims), format="csc")
    moves = sparse.hstack([each[:, ups], -each[:, downs], each[:, aimed] * aims[aimed]], "csc")
    costs = np.concatenate([rise[ups], fall[downs]])
    # An aim's first unit earns more than any blanks could cost.
    reward = np.full(len(aimed), 1 + 100 * costs.max(initial=0))
    lows = np.append(np.where(is_free[ups], -np.inf, 0), np.zeros(downs.sum() + len(aimed)))
    highs = np.append(np.full(len(costs), np.inf), np.ones(len(aimed)))
    problem = {
        "c": np.append(costs, -reward),
        "A_eq": matrix @ moves,
        "b_eq": np.zeros(matrix.shape[0]),
        "bounds": np.column_stack([lows, highs]),
    }
    solved = optimize.linprog(**problem)
    if not solved.success:
        # The simplex method is the quicker, but costs of very different sizes can defeat it.
        solved = optimize.linprog(**problem, method="highs-ipm")
    if not solved.success:
        raise ArithmeticError(f"The suppressed counts could not be checked: {solved.message}")
    change = moves @ solved.x
    return np.where(np.abs(change) > NEARLY_NONE, change, 0)


def _undetermined(matrix: sparse.csr_array) -> np.ndarray:
    """The counts that the sums alone don't fix. A random change that keeps them moves all such."""
    changes = np.random.default_rng(0).normal(size=(2, matrix.shape[1]))
    for change in changes if matrix.nnz else ():
        change -= linalg.lsmr(matrix, matrix @ change, atol=1e-12, btol=1e-12, maxiter=10**5)[0]
    return np.abs(changes).max(axis=0, initial=0) > NEARLY_NONE
