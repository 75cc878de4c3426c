"""The one life table routine (Statistics New Zealand 2015, Table 2).

Ages run along the last axis of every array, and any axes before it hold tables or draws.
"""

import numpy as np

from census_mortality.frames import Arrays

RADIX = 100_000
FUNCTIONS = ("mx", "ax", "qx", "px", "lx", "dx", "years_lived", "years_left", "ex")


def band_widths(ages: np.ndarray) -> np.ndarray:
    """The last band is open, and has no width."""
    return np.append(np.diff(ages), np.nan)


def default_ax(ages: np.ndarray, a0: float) -> np.ndarray:
    widths = band_widths(ages)
    return np.where((ages == 0) & (widths == 1), a0, widths / 2)


def life_table(mx: np.ndarray, ages: np.ndarray, ax: np.ndarray) -> Arrays:
    """Every function of the tables. One that rests on an unknown rate is NaN.

    Where ax * mx exceeds 1, the usual formula gives a qx above 1. There, as in the open band,
    everyone dies, after 1 / mx years on average.
    """
    # Ages go first while it works, so that each step of a recursion is over adjacent memory.
    mx = np.ascontiguousarray(np.moveaxis(np.asarray(mx, float), -1, 0))
    ax = np.moveaxis(np.broadcast_to(ax, mx.shape[1:] + mx.shape[:1]), -1, 0)
    widths = np.append(np.diff(ages), 0).reshape(-1, *[1] * (mx.ndim - 1))
    mean_life = 1 / np.where(mx > 0, mx, np.nan)
    ax = np.fmin(ax, mean_life)
    ax[-1] = mean_life[-1]
    qx = np.minimum(widths * mx / (1 + (widths - ax) * mx + (widths == 0)), 1)
    qx[-1] = 1
    px = 1 - qx

    lived_per_entrant = widths * px + ax * qx
    lx, ex = np.empty_like(mx), np.empty_like(mx)
    lx[0], ex[-1] = RADIX, lived_per_entrant[-1]
    for band in range(1, len(ages)):
        lx[band] = lx[band - 1] * px[band - 1]
        ex[-1 - band] = lived_per_entrant[-1 - band] + px[-1 - band] * ex[-band]
    columns = (mx, ax, qx, px, lx, lx * qx, lx * lived_per_entrant, lx * ex, ex)
    return {name: np.moveaxis(c, 0, -1) for name, c in zip(FUNCTIONS, columns, strict=True)}


def ex_variance(table: Arrays, ages: np.ndarray, deaths: np.ndarray) -> np.ndarray:
    """Chiang's variance of ex, with that of the open band's 1 / mx (Silcocks and others 2001)."""
    deaths = np.where(deaths > 0, deaths, np.inf)
    qx, px, ex = table["qx"], table["px"], table["ex"]
    lost = np.diff(ages) - table["ax"][..., :-1] + ex[..., 1:]
    variance = np.empty_like(ex)
    variance[..., :-1] = lost**2 * (qx**2 * px / deaths)[..., :-1]
    variance[..., -1] = ex[..., -1] ** 2 / deaths[..., -1]
    for band in reversed(range(len(ages) - 1)):
        variance[..., band] += px[..., band] ** 2 * variance[..., band + 1]
    return variance
