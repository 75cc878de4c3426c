"""Fits a GLM to cells with statsmodels, and gives its sandwich covariance."""

import warnings
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from census_mortality.frames import Arrays



class NotEstimableError(Exception):
    """Its message completes a note that starts "Not estimable:"."""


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

    family = {
        "poisson": lambda: families.Poisson(),
        "logistic": lambda: families.Binomial(),
        "log_binomial": lambda: families.Binomial(families.links.Log()),
    }[model]()
    overall = family.link(np.clip(events.sum() / sizes.sum(), 1e-12, 0.9))
    start = np.linalg.lstsq(design, np.full(len(design), overall))[0]
    # statsmodels warns of a perfect fit, which a saturated model on cells always is.
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        try:
            result = GLM(events / sizes, design, family, var_weights=sizes).fit(
                start if model == "log_binomial" else None,
                scale=1.0,
                tol=1e-9,
                tol_criterion="params",
                maxiter=60,
            )
        except (ValueError, np.linalg.LinAlgError) as error:
            raise NotEstimableError("the model did not converge") from error
    means = result.mu
    if not result.converged or (model == "log_binomial" and means.max() >= 1 - 1e-9):
        raise NotEstimableError("the model did not converge")
    slopes = 1 / family.link.deriv(means)
    score_scales = slopes / family.variance(means)
    information = design.T @ (design * (sizes * slopes * score_scales)[:, None])
    return Fit(result.params, means, score_scales, np.linalg.inv(information))


def sandwich(fit: Fit, design: np.ndarray, cell: np.ndarray, rows: Arrays) -> np.ndarray:
    """The covariance of the coefficients, by the formula in models/rates/cells/death_cells.sql.

    Each of `rows` is a `unit` (people who are alike) in a `cell` of the design, with the `event`
    and `time` of one of them, and their `own` and `shared` terms and `stratum`.
    """
    residuals = (rows["event"] - fit.means[cell] * rows["time"]) * fit.score_scales[cell]

    def squared(groups: np.ndarray, scale: np.ndarray) -> np.ndarray:
        sums = sparse.csr_array((residuals * scale, (groups, cell)), (groups.max() + 1, len(design)))
        return design.T @ (sums.T @ sums @ design)

    meat = squared(rows["unit"], np.sqrt(rows["own"])) - squared(rows["stratum"], rows["shared"])
    return fit.inverse_information @ meat @ fit.inverse_information


def independent_columns(design: np.ndarray) -> np.ndarray:
    """Which columns are no combination of those before them."""
    basis = np.empty((len(design), 0))
    kept = np.zeros(design.shape[1], bool)
    for position, column in enumerate(design.T):
        rest = column - basis @ (basis.T @ column)
        rest -= basis @ (basis.T @ rest)
        if np.linalg.norm(rest) > 1e-7 * max(np.linalg.norm(column), 1):
            basis = np.column_stack([basis, rest / np.linalg.norm(rest)])
            kept[position] = True
    return kept
