"""Life expectancy between two ages, and how it turns on the rate at each age.

`bounds` are the first age of each band, and then the age at which the last ends.
"""

import numpy as np

from census_mortality.frames import Arrays
from census_mortality.life_tables.open_band import USUAL_SLOPE
from census_mortality.life_tables.routine import life_table

OPEN_END = 999
SUDDEN_DEATH = 1e30


def graduated_ax(mx: np.ndarray, bounds: np.ndarray) -> np.ndarray:
    """Deaths within a band thin out by its rate, and grow with age by Gompertz's law (after
    Greville). Half of a five-year band would take about 0.1% off a life expectancy."""
    widths = np.diff(bounds)
    thinning = (widths * (mx - USUAL_SLOPE)).clip(-500, 500)
    thinning[np.abs(thinning) < 1e-5] = 1e-5
    return widths * (1 / thinning - 1 / np.expm1(thinning))


def span_table(mx: np.ndarray, ax: np.ndarray, bounds: np.ndarray) -> Arrays:
    """The table always ends with an open band. Where the ages have none, it is one in which no one
    lives at all, so that ex is the partial life expectancy."""
    if bounds[-1] == OPEN_END:
        return life_table(mx, bounds[:-1], ax)
    mx, ax = (
        np.concatenate([one, np.full((*one.shape[:-1], 1), SUDDEN_DEATH)], axis=-1)
        for one in (mx, ax)
    )
    return life_table(mx, bounds, ax)


def ex_gradients(table: Arrays, bounds: np.ndarray) -> np.ndarray:
    """By table, age of ex and age of the rate. With Poisson deaths they give Chiang's variance."""
    mx, ax, px, ex = (table[name] for name in ("mx", "ax", "px", "ex"))
    bands = mx.shape[-1]
    rest = np.diff(bounds)[: bands - 1] - ax[:, :-1]
    # Where everyone dies, ex is 1 / mx.
    slopes = -(ex**2)
    closed = -(rest + ex[:, 1:]) * (rest + ax[:, :-1]) / (1 + rest * mx[:, :-1])
    slopes[:, :-1] = np.where(px[:, :-1] > 1e-9, closed * np.sqrt(px[:, :-1]), slopes[:, :-1])
    gradients = slopes[:, :, None] * np.eye(bands)
    for band in reversed(range(bands - 1)):
        gradients[:, band] += px[:, band, None] * gradients[:, band + 1]
    given = len(bounds) - 1
    return gradients[:, :given, :given]
