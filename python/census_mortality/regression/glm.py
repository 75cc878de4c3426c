"""Fits a GLM to cells, and gives its sandwich covariance."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse, special

from census_mortality.frames import Arrays

MOST_ITERATIONS = 40
TINY = np.finfo(float).eps


class NotEstimableError(Exception):
    """Its message completes a note that starts "Not estimable:"."""


class SeparatedError(NotEstimableError):
    """Some coefficient runs to infinity, in order to fit these cells exactly."""

    def __init__(self, cells: np.ndarray) -> None:
        super().__init__("the model did not converge")
        self.cells = cells


@dataclass
class Fit:
    coefficients: np.ndarray
    # Each cell's mean per unit of size, and what its residual is multiplied by in the score.
    means: np.ndarray
    score_scales: np.ndarray
    inverse_information: np.ndarray


def fit_glm(design: np.ndarray, events: np.ndarray, sizes: np.ndarray, model: str) -> Fit:
    """`sizes` are person-years for `poisson`, and people for `logistic` and `log_binomial`."""
    with np.errstate(all="ignore"):
        try:
            if model == "log_binomial":
                coefficients, converged = _log_binomial(design, events, sizes)
            else:
                coefficients, converged = _reweighted_least_squares(design, events, sizes, model)
        except np.linalg.LinAlgError as error:
            raise NotEstimableError("the model did not converge") from error
        means = mean_of(design @ coefficients, model)
    separated = (events == 0) & (means < 1e-11)
    if model == "logistic":
        separated |= (events >= sizes) & (means > 1 - 1e-11)
    if separated.any():
        raise SeparatedError(separated)
    if not converged:
        raise NotEstimableError("the model did not converge")
    variances = variance_of(means, model)
    slopes = means if model == "log_binomial" else variances
    score_scales = slopes / variances
    information = design.T @ (design * (sizes * slopes * score_scales)[:, None])
    return Fit(coefficients, means, score_scales, np.linalg.inv(information))


def mean_of(predictor: np.ndarray, model: str) -> np.ndarray:
    return special.expit(predictor) if model == "logistic" else np.exp(predictor)


def variance_of(means: np.ndarray, model: str) -> np.ndarray:
    if model == "poisson":
        return np.maximum(means, TINY)
    risks = means.clip(TINY, 1 - TINY)
    return risks * (1 - risks)


def _reweighted_least_squares(
    design: np.ndarray, events: np.ndarray, sizes: np.ndarray, model: str
) -> tuple[np.ndarray, bool]:
    """A build makes hundreds of small fits, and a library's set-up takes longer than each."""
    observed = events / sizes
    means = (observed + (observed.mean() if model == "poisson" else 0.5)) / 2
    predictor = np.log(means) if model == "poisson" else special.logit(means.clip(TINY, 1 - TINY))
    coefficients = np.full(design.shape[1], np.inf)
    for _ in range(MOST_ITERATIONS):
        variances = variance_of(means, model)
        root = np.sqrt(sizes * variances)
        working = root * (predictor + (observed - means) / variances)
        if not np.isfinite(working).all():
            raise NotEstimableError("the model did not converge")
        before, coefficients = coefficients, np.linalg.lstsq(design * root[:, None], working, -1)[0]
        if np.abs(coefficients - before).max() <= 1e-8:
            return coefficients, True
        predictor = design @ coefficients
        means = mean_of(predictor, model)
    return coefficients, False


def _log_binomial(
    design: np.ndarray, events: np.ndarray, sizes: np.ndarray
) -> tuple[np.ndarray, bool]:
    """The maximum likelihood estimate among those with no risk above 1.

    It often lies on that bound, where reweighted least squares fails. So each cell is given a
    shrinking fraction of a failure, which keeps Newton's method inside.
    """
    coefficients = np.linalg.lstsq(design, np.full(len(design), -0.7))[0]
    for barrier in 10.0 ** -np.arange(1, 10, 2):
        failures = sizes - events + barrier
        for _ in range(MOST_ITERATIONS):
            logs = design @ coefficients
            odds = 1 / np.expm1(-logs)
            curvature = design.T @ (design * (failures * odds * (1 + odds))[:, None])
            step = np.linalg.solve(curvature, design.T @ (events - failures * odds))
            change = design @ step
            step /= max(1, np.abs(change).max() / 2, (change / -logs).max() / 0.9)
            coefficients = coefficients + step
            if converged := bool(np.abs(change / logs).max() < 1e-4):
                break
    return coefficients, converged


def sandwich(fit: Fit, design: np.ndarray, cell: np.ndarray, rows: Arrays) -> np.ndarray:
    """The covariance of the coefficients, by the formula in models/cells/death_cells.sql.

    Each of `rows` is a `unit` (people who are alike) in a `cell` of the design, with the `event`
    and `time` of one of them, and their `own` and `shared` terms and `stratum`. An `own` term is
    negative where a cell has fewer survivors than none. A survey's rows also have a
    `cluster_number`, and a `clustered` term.
    """
    residuals = (rows["event"] - fit.means[cell] * rows["time"]) * fit.score_scales[cell]

    def sums(groups: np.ndarray, scale: np.ndarray | float) -> sparse.csr_array:
        shape = (groups.max() + 1, len(design))
        return sparse.csr_array((residuals * scale, (groups, cell)), shape)

    shared = sums(rows["stratum"], rows["shared"])
    of_cells = sums(rows["unit"], rows["own"]).T @ sums(rows["unit"], 1) - shared.T @ shared
    if "clustered" in rows and rows["clustered"].any():
        clustered = sums(rows["cluster_number"], rows["clustered"])
        of_cells += clustered.T @ clustered
    meat = design.T @ (of_cells @ design)
    return fit.inverse_information @ meat @ fit.inverse_information


def independent_columns(design: np.ndarray) -> np.ndarray:
    """Which columns are no combination of those before them."""
    basis = np.empty((len(design), 0))
    kept = np.zeros(design.shape[1], bool)
    for position, column in enumerate(design.T):
        rest = column - basis @ (basis.T @ column)
        rest -= basis @ (basis.T @ rest)
        if np.linalg.norm(rest) > 1e-7 * max(float(np.linalg.norm(column)), 1):
            basis = np.column_stack([basis, rest / np.linalg.norm(rest)])
            kept[position] = True
    return kept
