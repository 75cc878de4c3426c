"""Statistics New Zealand's 2015 model of death rates by age, sex, period and region."""

from dataclasses import dataclass, field

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from census_mortality.smoothing.latent import (
    LatentModel,
    StandIn,
    UnfitError,
    log_uniform_scale_prior,
    position_of,
    scale_of,
)

LARGEST_SCALE = 10
DEGREES_OF_FREEDOM = 4
FEWEST_AGES = 4


@dataclass
class NoisyWalk:
    """Effects that are t noise about a random walk with a flat start.

    Their differences of the walk's order are Gaussian given the noise's mixing precisions. Order 2
    is the integrated walk, with steps in its level and in its slope; order 0 is noise alone.
    """

    effects: slice
    scales: slice
    contrasts: np.ndarray
    # The differences' covariance is banded. These are its bands for a unit of each variance.
    of_noise: np.ndarray
    of_steps: np.ndarray
    _recent: dict[bytes, tuple[np.ndarray, float]] = field(default_factory=dict)

    @classmethod
    def of(cls, first_effect: int, first_scale: int, length: int, order: int) -> "NoisyWalk":
        steps = [np.diff(np.eye(length - order + k), k, axis=0) for k in reversed(range(order))]
        contrasts = np.diff(np.eye(length), order, axis=0)

        def bands(matrix: np.ndarray) -> np.ndarray:
            return np.concatenate(
                [np.pad(matrix.diagonal(k), (0, k))[: len(matrix)] for k in range(order + 1)]
            )

        return cls(
            slice(first_effect, first_effect + length),
            slice(first_scale, first_scale + order + 1),
            np.asfortranarray(contrasts),
            np.array([bands(np.outer(column, column)) for column in contrasts.T]),
            np.array([bands(step @ step.T) for step in steps]).reshape(
                order, len(contrasts) * (order + 1)
            ),
        )

    def prior(self, scales: np.ndarray, mixing: np.ndarray) -> tuple[np.ndarray, float]:
        """The effects' precision, and its log normaliser. A sweep asks for the same ones again."""
        key = scales[self.scales].tobytes() + mixing[self.effects].tobytes()
        if key not in self._recent:
            self._recent = dict(list(self._recent.items())[-2:])
            self._recent[key] = self._prior(scales, mixing)
        return self._recent[key]

    def _prior(self, scales: np.ndarray, mixing: np.ndarray) -> tuple[np.ndarray, float]:
        variances = scales[self.scales] ** 2
        noise, steps = variances[0] / mixing[self.effects], variances[1:]
        bands = noise @ self.of_noise + steps @ self.of_steps
        factor, failure = lapack.dpbtrf(bands.reshape(-1, len(self.contrasts)), lower=1)
        if failure:
            raise np.linalg.LinAlgError
        whitener = lapack.dtbtrs(factor, self.contrasts, uplo="L")[0]
        return whitener.T @ whitener, -np.log(factor[0]).sum()


class AgeModel(LatentModel):
    """`deaths` and `exposure` are by period, region, sex and age."""

    def __init__(self, deaths: np.ndarray, exposure: np.ndarray) -> None:
        periods, regions, sexes, ages = deaths.shape
        if ages < FEWEST_AGES:
            raise UnfitError(f"it needs at least {FEWEST_AGES} age bands")
        if (deaths.sum(axis=(1, 3)).sum(axis=0) == 0).any() or (
            deaths.sum(axis=(1, 2, 3)) == 0
        ).any():
            raise UnfitError("a period or a sex has no deaths")
        period, region, sex, age = np.indices(deaths.shape).reshape(4, -1)

        # The walks' flat starts are the intercept and the fixed effect of sex.
        terms: list[tuple[np.ndarray, np.ndarray, int, int]] = [(age, np.ones(len(age)), ages, 2)]
        terms += [(age, sex - 0.5, ages, 1)] * (sexes == 2)
        terms += [(region, np.ones(len(age)), regions, 0)] * (regions > 1)
        self.walks, blocks = [], []
        effects, scales = 0, 1
        for level, value, length, order in terms:
            self.walks.append(NoisyWalk.of(effects, scales, length, order))
            blocks.append(sparse.csr_array((value, (np.arange(len(age)), level))))
            effects, scales = effects + length, scales + order + 1
        blocks.append(sparse.csr_array((period[:, None] == np.arange(1, periods)).astype(float)))
        super().__init__(sparse.hstack(blocks, "csr"), deaths.ravel(), exposure.ravel())

        self.lower = np.full(scales, 1e-4)
        self.upper = np.full(scales, position_of(LARGEST_SCALE))
        self.start = np.full(scales, position_of(0.07))

    def log_likelihood(
        self, predictor: np.ndarray, position: float, residuals: np.ndarray, stand_in: StandIn
    ) -> tuple[np.ndarray, np.ndarray]:
        """A cell's log rate is its conditional mode, plus its residual times the spread there.

        The mode is one Newton step from the stand-in's. Any such rule is a change of variables, so
        the density is exact once it has the Jacobian.
        """
        variance, (expected, pull) = self.cell_variance(position), stand_in
        shift = variance * (pull - expected * predictor) / (1 + variance * expected)
        mean = self.exposure * np.exp(predictor + shift)
        narrowing = 1 / (1 + variance * mean)
        shift += (variance * (self.deaths - mean) - shift) * narrowing
        shift += np.sqrt(variance * narrowing) * residuals
        log_rates = predictor + shift
        terms = self.deaths * log_rates - self.exposure * np.exp(log_rates)
        return terms + 0.5 * (np.log(narrowing) - shift**2 / variance), log_rates

    def prior(self, hyper: np.ndarray, mixing: np.ndarray) -> tuple[np.ndarray, float]:
        scales, log_normaliser = scale_of(hyper), log_uniform_scale_prior(hyper)
        precision = np.zeros((self.size, self.size))
        for walk in self.walks:
            precision[walk.effects, walk.effects], log_determinant = walk.prior(scales, mixing)
            log_normaliser += log_determinant
        return precision, log_normaliser

    def initial_residuals(self) -> np.ndarray:
        return np.zeros(len(self.deaths))

    def initial_mixing(self) -> np.ndarray:
        return np.ones(self.walks[-1].effects.stop)

    def draw_mixing(
        self, rng: np.random.Generator, hyper: np.ndarray, mixing: np.ndarray, beta: np.ndarray
    ) -> np.ndarray:
        """Draws the noise given the effects, by correcting a prior draw; then its precisions."""
        scales, squares = scale_of(hyper), []
        for walk in self.walks:
            noise_scale, *step_scales = scales[walk.scales]
            variances = noise_scale**2 / mixing[walk.effects]
            noise = np.sqrt(variances) * rng.standard_normal(len(variances))
            path = np.zeros(len(variances))
            for scale in reversed(step_scales):
                path = np.cumsum(np.append(0, path[:-1]) + scale * rng.standard_normal(len(path)))
            precision, _ = walk.prior(scales, mixing)
            noise += variances * (precision @ (beta[walk.effects] - noise - path))
            squares.append((noise / noise_scale) ** 2)
        rates = (DEGREES_OF_FREEDOM + np.concatenate(squares)) / 2
        return rng.standard_gamma((DEGREES_OF_FREEDOM + 1) / 2, len(rates)) / rates

    def record(self, hyper: np.ndarray, beta: np.ndarray, log_rates: np.ndarray) -> np.ndarray:
        return log_rates
