"""The life expectancy of an open band that starts before 85.

A life table takes it to be 1 / mx. That holds only if the band's people have the table's own ages.
Most populations have grown, so their people are younger, and 1 / mx is too long: by about a tenth
at 75+. Horiuchi and Coale 1982 give the correction for a rate of growth. Here that rate is found
from how far the band's person-years fall short of what the ten years of age before it would leave.

Ages run along the last axis, and the last band is open. docs/performance.md has the errors that
remain, on which the doubts are based.
"""

import numpy as np

EARLY_AGES = range(50, 85)
MODELLED_AGES = range(60, 85)
YEARS_BEFORE = 10
# Horiuchi and Coale's constants.
ALPHA, BETA = 1.4, 0.095
# The mean age of a stationary open band's people lies about this share of its ex past its start.
MEAN_AGE = 0.62
USUAL_GROWTH, GROWTH_LIMITS = 0.035, (-0.03, 0.08)
# Standard deviations of the log of ex in the band: where it is modelled, by its age; and at most.
DOUBT_AGES, MODELLED_DOUBTS, MOST_DOUBT = (60, 70), (0.055, 0.04), 0.3
# The correction assumes that death rates rise with age, by at least this factor into the band.
LEAST_RISE = 1.3


def early_note(open_age: int) -> str | None:
    """macros/gaps/notes.sql has the same words."""
    start = f"The open band starts at {open_age}, "
    if open_age in EARLY_AGES:
        model = "so life expectancy rests on a model of the oldest ages"
        return f"{start}{model}, and its interval allows for that"
    if open_age < EARLY_AGES.start:
        return f"{start}which makes life expectancy rough, far beyond its interval"
    return None


def correction(
    mx: np.ndarray, years: np.ndarray, ages: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The factors for each band's rate, which are 1 but in an early open band; and the standard
    deviation of the log of that band's life expectancy, beyond chance."""
    factors, doubt = np.ones(mx.shape), np.zeros(mx.shape[:-1])
    if ages[-1] not in EARLY_AGES:
        return factors, doubt
    with np.errstate(all="ignore"):
        per_growth = BETA * mx[..., -1] ** -ALPHA
        growth = _growth(mx, years, ages, per_growth)
        factors[..., -1] = np.nan_to_num(
            np.exp((per_growth * growth).clip(-MOST_DOUBT, 2 * MOST_DOUBT)), nan=1
        )
    unmodelled = np.fmin(per_growth * USUAL_GROWTH, MOST_DOUBT)
    modelled = np.interp(ages[-1], DOUBT_AGES, MODELLED_DOUBTS)
    return factors, np.where(np.isnan(growth), unmodelled, modelled)


def _growth(
    mx: np.ndarray, years: np.ndarray, ages: np.ndarray, per_growth: np.ndarray
) -> np.ndarray:
    """NaN where the bands before the open one can't show it."""
    before = np.flatnonzero(ages[:-1] >= ages[-1] - YEARS_BEFORE)
    if ages[-1] not in MODELLED_AGES or not len(before):
        return np.full(mx.shape[:-1], np.nan)
    width, deaths = ages[-1] - ages[before[0]], (mx * years)[..., before].sum(axis=-1)
    rate = deaths / years[..., before].sum(axis=-1)
    entrants = deaths / np.expm1(rate * width)
    log_ex = plain = -np.log(mx[..., -1])
    for _ in range(30):
        ex = np.exp(log_ex)
        growth = np.log(entrants * ex / years[..., -1]) / (width / 2 + MEAN_AGE * ex)
        growth = growth.clip(*GROWTH_LIMITS)
        log_ex = (3 * log_ex + plain - per_growth * growth) / 4
    return np.where(mx[..., -1] > LEAST_RISE * rate, growth, np.nan)
