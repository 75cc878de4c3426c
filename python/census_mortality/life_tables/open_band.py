"""Hazards by single year within a table's open band, by Gompertz's law."""

import numpy as np
from scipy import optimize

END_AGE = 130
# The yearly rise in the log of the hazard at old ages, for a table that does not show its own.
USUAL_SLOPE, STEEPEST_SLOPE = 0.1, 0.3


def open_ages(first_age: int) -> np.ndarray:
    return np.arange(first_age, max(END_AGE, first_age + 1))


def carried_on(
    hazard: float, at_age: float, first_age: int, slope: float = USUAL_SLOPE
) -> np.ndarray:
    """The curve through the hazard at one exact age."""
    return hazard * np.exp(slope * (open_ages(first_age) + 0.5 - at_age))


def fitted_to(open_rate: float, hazard: float, at_age: float, first_age: int) -> np.ndarray:
    """The curve through a younger age's hazard that gives the open band its life expectancy.

    If no slope does both, the life expectancy is kept.
    """

    def shortfall(level: float, slope: float) -> float:
        return 1 / open_rate - float(life_expectancy(carried_on(level, at_age, first_age, slope)))

    if not open_rate > hazard * (1 + 1e-9):
        return carried_on(open_rate, at_age, first_age, 0)
    if hazard > 0 and shortfall(hazard, STEEPEST_SLOPE) > 0:
        slope = optimize.brentq(lambda slope: shortfall(hazard, slope), 0, STEEPEST_SLOPE)
        return carried_on(hazard, at_age, first_age, slope)
    level = optimize.brentq(lambda log: shortfall(np.exp(log), USUAL_SLOPE), -60, np.log(open_rate))
    return carried_on(np.exp(level), at_age, first_age)


def life_expectancy(hazards: np.ndarray) -> np.ndarray:
    """Each hazard along the last axis holds for a year, and the last for ever."""
    dying = -np.expm1(-hazards)
    dying[..., -1] = 1
    return (np.exp(hazards - hazards.cumsum(axis=-1)) * dying / hazards).sum(axis=-1)
