"""Fits a GLM to cells with statsmodels, and gives its sandwich covariance."""

import warnings
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from census_mortality.frames import Arrays

MOST_ITERATIONS = 40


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
    from statsmodels.genmod import families
    from statsmodels.genmod.generalized_linear_model import GLM

    # statsmodels warns of a perfect fit, which a saturated model on cells always is.
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        try:
            if model == "log_binomial":
                family = families.Binomial(families.links.Log())
                coefficients, converged = _log_binomial(design, events, sizes)
            else:
                family = families.Poisson() if model == "poisson" else families.Binomial()
                result = GLM(events / sizes, design, family, var_weights=sizes).fit(
                    scale=1.0, tol=1e-8, tol_criterion="params", maxiter=MOST_ITERATIONS
                )
                coefficients, converged = result.params, result.converged
        except (ValueError, np.linalg.LinAlgError) as error:
            raise NotEstimableError("the model did not converge") from error
        means = family.link.inverse(design @ coefficients)
    separated = (events == 0) & (means < 1e-11)
    if model == "logistic":
        separated |= (events >= sizes) & (means > 1 - 1e-11)
    if separated.any():
        raise SeparatedError(separated)
    if not converged:
        raise NotEstimableError("the model did not converge")
    slopes = 1 / family.link.deriv(means)
    score_scales = slopes / family.variance(means)
    information = design.T @ (design * (sizes * slopes * score_scales)[:, None])
    return Fit(coefficients, means, score_scales, np.linalg.inv(information))


def _log_binomial(
    design: np.ndarray, events: np.ndarray, sizes: np.ndarray
) -> tuple[np.ndarray, bool]:
    """The maximum likelihood estimate among those with no risk above 1.

    It often lies on that bound, where the IRLS of statsmodels fails. So each cell is given a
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
    negative where a cell has fewer survivors than none.
    """
    residuals = (rows["event"] - fit.means[cell] * rows["time"]) * fit.score_scales[cell]

    def sums(groups: np.ndarray, scale: np.ndarray | float) -> sparse.csr_array:
        shape = (groups.max() + 1, len(design))
        return sparse.csr_array((residuals * scale, (groups, cell)), shape)

    shared = sums(rows["stratum"], rows["shared"])
    of_cells = sums(rows["unit"], rows["own"]).T @ sums(rows["unit"], 1) - shared.T @ shared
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
