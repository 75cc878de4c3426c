"""What the sampler needs of a model: counts whose log rates scatter about a linear predictor,
and coefficients that are Gaussian given a few hyperparameters."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

# Scales are sampled as t, where scale = KNEE * sinh(t): linear near 0, where their posteriors
# often pile up, and logarithmic in the long tail.
KNEE = 0.02


# The Poisson log likelihood of a log rate y is near  pull * y - expected * y^2 / 2.
StandIn = tuple[np.ndarray, np.ndarray]


class UnfitError(Exception):
    """The model can't take the data. The message completes a note that starts "Not fitted:"."""


def scale_of(position: np.ndarray) -> np.ndarray:
    return KNEE * np.sinh(position)


def position_of(scale: float) -> float:
    return float(np.arcsinh(scale / KNEE))


def log_uniform_scale_prior(positions: Iterable[float]) -> float:
    return sum(math.log(math.cosh(position)) for position in positions)


def cholesky(matrix: np.ndarray) -> np.ndarray:
    """The lower factor, from the lower triangle. SciPy's checks would cost more than the work."""
    factor, failure = lapack.dpotrf(matrix, lower=1)
    if failure:
        raise np.linalg.LinAlgError
    return factor


def solve_lower(factor: np.ndarray, values: np.ndarray, transposed: bool = False) -> np.ndarray:
    return lapack.dtrtrs(factor, values, lower=1, trans=int(transposed))[0]


class LatentModel(ABC):
    """Hyperparameter 0 sets the scatter of the cells. The others set the coefficients' prior."""

    lower: np.ndarray
    upper: np.ndarray
    start: np.ndarray
    # Steps of the prior's hyperparameters in a sweep: more where they are many and cheap.
    prior_steps = 1

    def __init__(self, design: sparse.csr_array, deaths: np.ndarray, exposure: np.ndarray) -> None:
        design.sort_indices()
        self.design, self.transposed = design, design.T.tocsr()
        self.deaths, self.exposure = deaths, exposure
        self.size = design.shape[1]
        # The lower triangle of X' W X is linear in the weights: this matrix times them.
        counts = np.diff(design.indptr)
        row = np.repeat(np.arange(len(counts)), counts)
        partners = np.arange(design.nnz) - design.indptr[row] + 1
        one = np.repeat(np.arange(design.nnz), partners)
        other = one - (np.arange(len(one)) - np.repeat(np.cumsum(partners) - partners, partners))
        entries = design.indices[one].astype(np.int64) * self.size + design.indices[other]
        self._entries, entry = np.unique(entries, return_inverse=True)
        self._products = sparse.csr_array(
            (design.data[one] * design.data[other], (entry, row[one])),
            (len(self._entries), len(counts)),
        )

    def information(self, weights: np.ndarray) -> np.ndarray:
        matrix = np.zeros(self.size**2)
        matrix[self._entries] = self._products @ weights
        return matrix.reshape(self.size, self.size)

    def cell_variance(self, position: float) -> float:
        """About how much a cell's log rate varies around the predictor."""
        return (KNEE * math.sinh(position)) ** 2

    @abstractmethod
    def log_likelihood(
        self, predictor: np.ndarray, position: float, residuals: np.ndarray, stand_in: StandIn
    ) -> tuple[np.ndarray, np.ndarray]:
        """The exact log density of the cells (with any residuals' own), and their log rates."""

    @abstractmethod
    def prior(self, hyper: np.ndarray, mixing: np.ndarray) -> tuple[np.ndarray, float]:
        """The coefficients' precision, and the log of its normaliser times the hyperprior."""

    def initial_residuals(self) -> np.ndarray:
        """Standardised cell effects, for a model that can't integrate them out."""
        return np.empty(0)

    def initial_mixing(self) -> np.ndarray:
        """The gamma precisions that write each t distribution as a normal."""
        return np.empty(0)

    def draw_mixing(
        self, rng: np.random.Generator, hyper: np.ndarray, mixing: np.ndarray, beta: np.ndarray
    ) -> np.ndarray:
        return mixing

    @abstractmethod
    def record(self, hyper: np.ndarray, beta: np.ndarray, log_rates: np.ndarray) -> np.ndarray:
        """What to keep of a draw."""
