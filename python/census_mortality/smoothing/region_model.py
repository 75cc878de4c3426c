"""The three-level Poisson-gamma model of Richardson and others 2009.

Each cell's rate is gamma with shape zeta about its regression mean. The rates integrate out to a
negative binomial, so the chain holds only the coefficients, and rates are drawn afterwards.
"""

import math

import numpy as np
import pandas as pd
from scipy import sparse, special

from census_mortality.regression.glm import independent_columns
from census_mortality.smoothing.latent import (
    KNEE,
    LatentModel,
    StandIn,
    UnfitError,
    log_uniform_scale_prior,
    position_of,
    solve_lower,
)

PRIOR_MEDIAN_SHAPE = 10
LARGEST_SCALE = 100
KNOTS = (45, 65)
CENTRE_AGE = 57.5


def regression_terms(cells: pd.DataFrame, income_varies: bool) -> tuple[np.ndarray, np.ndarray]:
    """The terms that all regions share, and those that vary by region.

    `cells` has middle_age, sex, income_rank (from 0 to 1) and ethnic_number (0 for the reference).
    A term that is constant, as those of an absent variable are, drops out.
    """
    age = cells.middle_age.to_numpy()
    linear_age = (age - CENTRE_AGE) / 10
    spline = [(age - knot).clip(0) / 10 for knot in KNOTS]
    female = (cells.sex == "female").to_numpy(float)
    income = (cells.income_rank.to_numpy() - 0.5) * 10
    ethnic = [
        (cells.ethnic_number == number).to_numpy(float)
        for number in range(1, cells.ethnic_number.max() + 1)
    ]
    intercept = np.ones(len(cells))
    by_income = [income * term for term in (intercept, linear_age, female, *ethnic)]
    shared = np.column_stack([intercept, *ethnic, female, linear_age, *spline, *by_income])
    varying = np.column_stack([intercept, *ethnic, *[income] * income_varies])
    at_risk = cells.person_years.to_numpy() > 0
    return (
        shared[:, independent_columns(shared[at_risk])],
        varying[:, independent_columns(varying[at_risk])],
    )


class RegionModel(LatentModel):
    """The hyperparameters are 1 / sqrt(zeta), the region effects' scales, and their partial
    correlations. `region` numbers the regions from 0."""

    def __init__(
        self,
        shared: np.ndarray,
        varying: np.ndarray,
        region: np.ndarray,
        deaths: np.ndarray,
        exposure: np.ndarray,
    ) -> None:
        self.regions, self.effects = int(region.max()) + 1, varying.shape[1]
        if self.regions < 2:
            raise UnfitError("it needs at least two regions")
        if deaths.sum() == 0:
            raise UnfitError("there are no deaths")
        rows = np.repeat(np.arange(len(region)), self.effects)
        columns = (region[:, None] * self.effects + np.arange(self.effects)).ravel()
        by_region = sparse.csr_array((varying.ravel(), (rows, columns)))
        design = sparse.hstack([by_region, sparse.csr_array(shared)], "csr")
        design.eliminate_zeros()
        super().__init__(design, deaths, exposure)

        pairs = self.effects * (self.effects - 1) // 2
        scales = np.ones(1 + self.effects)
        self.lower = np.concatenate([[0.01], 1e-4 * scales[1:], np.full(pairs, -6)])
        self.upper = np.concatenate([position_of(LARGEST_SCALE) * scales, np.full(pairs, 6)])
        self.start = np.concatenate([position_of(0.1) * scales, np.zeros(pairs)])
        self.prior_steps = self.effects + pairs
        of_region = np.arange(self.regions * self.effects).reshape(self.regions, -1)
        self._blocks = (of_region[:, :, None], of_region[:, None, :])
        self._identity = np.eye(self.effects)
        self._by_position: dict[float, tuple[np.ndarray, np.ndarray]] = {}

    def log_likelihood(
        self, predictor: np.ndarray, position: float, residuals: np.ndarray, stand_in: StandIn
    ) -> tuple[np.ndarray, np.ndarray]:
        shape = 1 / self.cell_variance(position)
        # A sweep asks again and again for its own position, between proposals of others.
        if position not in self._by_position:
            constant = special.gammaln(self.deaths + shape) - special.gammaln(shape)
            parts = (constant - self.deaths * np.log(shape), np.log1p(self.deaths / shape))
            self._by_position = dict([*self._by_position.items()][-1:]) | {position: parts}
        constant, lift = self._by_position[position] = self._by_position.pop(position)
        damping = np.log1p(self.exposure * np.exp(predictor) / shape)
        terms = constant + self.deaths * predictor - (self.deaths + shape) * damping
        return terms, predictor + lift - damping

    def prior(self, hyper: np.ndarray, mixing: np.ndarray) -> tuple[np.ndarray, float]:
        """In plain floats, since on three numbers NumPy's calls cost more than the arithmetic."""
        positions, angles = hyper[: 1 + self.effects].tolist(), hyper[1 + self.effects :].tolist()
        scatter, *scales = (KNEE * math.sinh(position) for position in positions)
        partial_correlations = map(math.tanh, angles)
        factor, log_determinant = np.zeros((self.effects, self.effects)), 0.0
        for row, unexplained in enumerate(scales):
            for column, correlation in zip(range(row), partial_correlations, strict=False):
                factor[row, column] = correlation * unexplained
                unexplained *= math.sqrt(1 - correlation**2)
            factor[row, row] = unexplained
            log_determinant += math.log(unexplained)
        whitener = solve_lower(factor, self._identity)

        precision = np.zeros((self.size, self.size))
        precision[self._blocks] = whitener.T @ whitener
        # zeta / (zeta + zeta_0) is uniform, and so are each scale and each partial correlation.
        log_hyperprior = math.log(scatter) - 2 * math.log1p(PRIOR_MEDIAN_SHAPE * scatter**2)
        log_hyperprior += log_uniform_scale_prior(positions)
        log_hyperprior -= 2 * sum(math.log(math.cosh(angle)) for angle in angles)
        return precision, log_hyperprior - self.regions * log_determinant

    def record(self, hyper: np.ndarray, beta: np.ndarray, log_rates: np.ndarray) -> np.ndarray:
        return np.append(1 / self.cell_variance(hyper[0]), beta)

    def draw_rates(self, records: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        """Each cell's rate, by draw, from its gamma distribution."""
        shape, means = self._shapes_and_means(records)
        return rng.standard_gamma(shape + self.deaths) / (shape / means + self.exposure)

    def shrinkage(self, records: np.ndarray) -> np.ndarray:
        """The posterior mean of the paper's equation 6."""
        shape, means = self._shapes_and_means(records)
        return (shape / (shape + means * self.exposure)).mean(axis=0)

    def coefficients(self, records: np.ndarray, terms: int) -> np.ndarray:
        """The first of those that vary, by draw, region and term. After the regions comes the mean
        about which they vary."""
        by_region, shared = np.hsplit(records[:, 1:], [self.regions * self.effects])
        effects = by_region.reshape(len(records), self.regions, self.effects)[..., :terms]
        return shared[:, None, :terms] + np.pad(effects, [(0, 0), (0, 1), (0, 0)])

    def _shapes_and_means(self, records: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return records[:, :1].astype(float), np.exp(self.design @ records[:, 1:].T).T
