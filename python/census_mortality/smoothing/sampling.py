"""Runs chains on all cores until the published figures have converged."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from joblib import Parallel, cpu_count, delayed, parallel_config
from scipy import fft

from census_mortality import limits
from census_mortality.progress import say
from census_mortality.smoothing.chain import Chain
from census_mortality.smoothing.latent import LatentModel, UnfitError

CHAINS = 4
FIRST_DRAWS = 750
MOST_DRAWS = 1_500
MOST_RHAT, LEAST_ESS = 1.01, 400
SECONDS_BEFORE_PROGRESS = 5
DIAGNOSTIC_COLUMNS = {
    "fit": "varchar",
    "rhat_max": "double",
    "ess_min": "double",
    "iterations": "int",
    "converged": "boolean",
    "note": "varchar",
}


@dataclass
class Posterior:
    """`draws` has a row for each draw. It is None if the chains did not converge."""

    draws: np.ndarray | None
    records: np.ndarray
    rhat_max: float
    ess_min: float
    iterations: int

    @classmethod
    def pooled(cls, parts: Sequence["Posterior"]) -> "Posterior":
        """As many draws from each of several completed data sets, with the worst diagnostics."""
        if len(parts) == 1:
            return parts[0]
        drawn = [part.draws for part in parts if part.draws is not None]
        each = min(len(part.records) for part in parts)
        spaced = [draws[np.linspace(0, len(draws) - 1, each).astype(int)] for draws in drawn]
        return cls(
            np.concatenate(spaced) if len(drawn) == len(parts) else None,
            parts[0].records,
            max(part.rhat_max for part in parts),
            min(part.ess_min for part in parts),
            max(part.iterations for part in parts),
        )

    def diagnostics(self) -> dict[str, object]:
        converged = self.draws is not None
        note = f"Did not converge in {self.iterations} iterations; raise the var max_iterations"
        return {
            "rhat_max": self.rhat_max,
            "ess_min": self.ess_min,
            "iterations": self.iterations,
            "converged": converged,
            "note": None if converged else note,
        }


def not_fitted(error: UnfitError) -> dict[str, object]:
    return {"converged": False, "note": f"Not fitted: {error}"}


def check_size(cells: int) -> None:
    if cells > limits.BAYESIAN_CELLS:
        raise UnfitError(f"it has {cells:,} cells, and the limit is {limits.BAYESIAN_CELLS:,}")


def steady(sums: np.ndarray) -> np.ndarray:
    """Sums less their last digits, which turn on the order of adding and would alter the draws."""
    return sums.astype(np.float32).astype(float)


def sample_posterior(
    model: LatentModel,
    rng: np.random.Generator,
    max_iterations: int,
    name: str,
    published: Callable[[np.ndarray], np.ndarray] = lambda records: records,
) -> Posterior:
    """`published` turns rows of records into rows of the figures that must converge."""
    began = time.monotonic()
    chains = [Chain(model, child) for child in rng.spawn(CHAINS)]
    records = np.empty((CHAINS, 0, 0), np.float32)
    iterations, thinning = 0, 1
    while True:
        if records.shape[1] >= MOST_DRAWS:
            records, thinning = records[:, 1::2], 2 * thinning
        draws = max(1, min(FIRST_DRAWS, (max_iterations - iterations) // thinning))
        # One BLAS thread to a worker: the matrices are too small to share out.
        with parallel_config(backend="loky", inner_max_num_threads=1):
            advanced = Parallel(min(CHAINS, max(2, cpu_count())), max_nbytes=None)(
                delayed(_advance)(chain, draws, thinning) for chain in chains
            )
        chains, fresh = [chain for chain, _ in advanced], np.array([kept for _, kept in advanced])
        records = np.concatenate([records, fresh], axis=1) if iterations else fresh
        iterations += draws * thinning

        flat = records.reshape(-1, records.shape[2])
        figures = published(flat)
        rhat, ess = convergence(figures.reshape(CHAINS, records.shape[1], -1))
        if time.monotonic() - began > SECONDS_BEFORE_PROGRESS:
            progress = f"{iterations} iterations a chain, R-hat {rhat:.3f}, ESS {ess:.0f}"
            say(f"{name}: {progress}")
        converged = rhat <= MOST_RHAT and ess >= LEAST_ESS
        if converged or iterations >= max_iterations:
            return Posterior(figures if converged else None, flat, rhat, ess, iterations)


def _advance(chain: Chain, draws: int, thinning: int) -> tuple[Chain, np.ndarray]:
    if chain.iteration == 0:
        chain.warm_up()
    return chain, chain.sample(draws, thinning)


def convergence(draws: np.ndarray) -> tuple[float, float]:
    """The worst split R-hat and effective sample size of draws by chain, iteration and figure.

    Both are as in Gelman and others 2013, section 11.5, with Geyer's initial monotone sequence.
    """
    length = draws.shape[1] // 2
    worst_rhat, least_ess = 1.0, np.inf
    for first in range(0, draws.shape[2], 256):
        block = draws[:, : 2 * length, first : first + 256]
        halves = np.ascontiguousarray(block.reshape(2 * len(draws), length, -1).transpose(2, 0, 1))
        if not np.isfinite(halves).all():
            return np.inf, 0.0
        halves = halves[np.ptp(halves, axis=(1, 2)) > 0]
        means = halves.mean(axis=2, dtype=float)
        centred = halves - means[:, :, None].astype(halves.dtype)
        size = fft.next_fast_len(2 * length, real=True)
        power = (np.abs(fft.rfft(centred, size)) ** 2).mean(axis=1)
        covariance = fft.irfft(power, size)[:, :length].astype(float) / length
        within = covariance[:, :1] * length / (length - 1)
        total = covariance[:, :1] + means.var(axis=1, ddof=1, keepdims=True)
        correlation = 1 - (within - covariance) / total
        correlation[:, 0] = 1
        pairs = correlation[:, : length - 1 : 2] + correlation[:, 1::2]
        delay = 2 * np.minimum.accumulate(pairs, axis=1).clip(0).sum(axis=1) - 1
        worst_rhat = np.sqrt(total / within).max(initial=worst_rhat)
        least_ess = (2 * len(draws) * length / delay.clip(0.3)).min(initial=least_ess)
    return float(worst_rhat), float(least_ess)


def summarise(draws: np.ndarray, name: str) -> dict[str, np.ndarray]:
    """The median and 95% credible interval, over the first axis."""
    ordered = np.sort(np.moveaxis(draws, 0, -1), axis=-1)
    last = ordered.shape[-1] - 1
    shares = {name: 0.5, f"{name}_low": 0.025, f"{name}_high": 0.975}
    return {column: ordered[..., round(last * share)] for column, share in shares.items()}
