"""Fits cells whose survivors, being people less weighted deaths, may be fewer than none."""

import numpy as np
from scipy import linalg

from census_mortality.regression.glm import MOST_ITERATIONS, Fit, fit_glm, mean_of

A_DAY = 1 / 365


def fit_signed(
    design: np.ndarray, events: np.ndarray, sizes: np.ndarray, least: np.ndarray, model: str
) -> tuple[Fit, bool]:
    """The fit, and whether `sizes` had to be raised to `least`, which is that of the dead alone.

    The score equations only sum the sizes, so they are solved as they stand: raising each small
    cell would add person-time, and bias the fit. That is done only if they have no solution.
    """
    raised = np.maximum(sizes, least)
    raised[raised <= 0] = A_DAY
    fit = fit_glm(design, events, raised, model)
    if np.allclose(raised, sizes, rtol=1e-12, atol=0):
        return fit, False
    coefficients = fit.coefficients
    for _ in range(MOST_ITERATIONS):
        predictor = (design @ coefficients).clip(max=100)
        means = mean_of(predictor, model)
        slopes = means if model == "poisson" else means * (1 - means)
        try:
            information = linalg.cho_factor(design.T @ (design * (sizes * slopes)[:, None]))
        except linalg.LinAlgError:
            break
        step = linalg.cho_solve(information, design.T @ (events - sizes * means))
        if np.abs(step).max() < 1e-10:
            inverse = linalg.cho_solve(information, np.eye(len(step)))
            return Fit(coefficients, means, np.ones(len(means)), inverse), False
        coefficients = coefficients + step / max(1, np.abs(design @ step).max())
    return fit, True
