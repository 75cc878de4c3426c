"""Bounds each released count by integer programming, from all the counts of its cohort.

The attacker is told which blanks are small, and which levels are too small to be named.
"""

from collections.abc import Collection

import numpy as np
import pandas as pd
from scipy import optimize

from benchmarks.audit.tables import Built
from benchmarks.audit.unknowns import Unknowns, unknowns_of_cohorts

FURTHEST = 20
ANY_WILL_DO = {"mip_rel_gap": 1e9}


def count_pins(
    built: Built, cohorts: Collection[int] = (), has_baseline: bool = True
) -> dict[str, float]:
    """The blank and the shown counts that are pinned; and those that would be, were none blank."""
    found, rng = [], np.random.default_rng(0)
    least_shown = built.step * np.ceil(built.threshold / built.step)
    (_, least), (most, _) = built.counts_behind(pd.Series([least_shown - built.step, least_shown]))
    for unknowns in unknowns_of_cohorts(built, cohorts):
        counts = pd.concat(unknowns.counts, ignore_index=True)
        is_small = counts.is_small.ne(False) & (counts.exact <= most)
        low, high = built.counts_behind(counts.released)
        low = low.fillna(counts.exact.clip(upper=least).mask(is_small, 0))
        high = high.fillna((counts.exact + FURTHEST).mask(is_small, most))
        draws = rng.random(len(counts)) if built.rounding == "random" else 0.5
        rounded = counts.released.fillna(built.step * np.floor(counts.exact / built.step + draws))
        found.append(
            counts.assign(
                is_small=is_small,
                is_pinned=pinned(unknowns, counts.exact, low, high),
                alone=has_baseline
                and pinned(unknowns, counts.exact, *built.counts_behind(rounded)),
            )
        )
    rows = pd.concat(found)
    blank, shown = rows[rows.released.isna()], rows[rows.released.notna()]
    return {
        "blank counts": len(blank),
        "of which are not small": (~blank.is_small).sum(),
        "blank counts pinned": blank.is_pinned.sum(),
        "shown counts": len(shown),
        "shown counts pinned": shown.is_pinned.sum(),
        "pinned under rounding alone": shown.alone.sum(),
    }


def pinned(unknowns: Unknowns, exact: pd.Series, low: pd.Series, high: pd.Series) -> np.ndarray:
    """Whether each count has one possible value. Each solution frees those in which it differs
    from the truth, so most are freed together, and only the last are pushed one by one."""
    assert exact.between(low, high).all(), "a released count is further out than rounding allows"
    members, ties = unknowns.matrices()
    limits = [optimize.LinearConstraint(members, low, high), optimize.LinearConstraint(ties, 0, 0)]
    truth, is_open = exact.to_numpy(), (low < high).to_numpy(copy=True)

    near = optimize.LinearConstraint(members, low.clip(exact - 1), high.clip(upper=exact + 1))

    def frees_some(direction: np.ndarray) -> bool:
        """Lowers the counts' sum in this direction. What no small fractional step can do, nothing
        can. Whole numbers near such a step are quick to find, and nearly always do."""
        cost, now = direction @ members, direction @ truth
        step = optimize.milp(cost, constraints=[near, limits[1]]) if direction.any() else None
        if step is None or step.fun > now - 1e-6:
            return False
        lower = optimize.LinearConstraint(cost, ub=now - 1)
        floor, ceiling = np.floor(step.x + 1e-6), np.ceil(step.x - 1e-6)
        for bounds in ((floor, ceiling), ((floor - 1).clip(0), ceiling + 1), (0, np.inf)):
            whole = optimize.milp(
                cost,
                integrality=1,
                bounds=bounds,
                constraints=[*limits, lower],
                options=ANY_WILL_DO,
            )
            if whole.success:
                is_open[np.abs(members @ whole.x - truth) > 0.5] = False
                return True
        return False

    # A count at a bound can move only one way, so all such can be pushed at once.
    ways = (truth == high.to_numpy()).astype(int) - (truth == low.to_numpy())
    rng = np.random.default_rng(0)
    while frees_some(is_open * np.where(ways, ways, rng.choice([-1, 1], len(ways)))):
        pass
    while frees_some(is_open * ways):
        pass
    for count in np.flatnonzero(is_open & (ways == 0)):
        for way in (-1, 1):
            frees_some(way * is_open * (np.arange(len(ways)) == count))
    return is_open | (low == high).to_numpy()
