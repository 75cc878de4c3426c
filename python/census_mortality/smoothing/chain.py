"""One Markov chain for a LatentModel.

Under a Gaussian stand-in for the Poisson counts, the coefficients given the hyperparameters are
Gaussian. The chain holds them as standardised residuals from that Gaussian, so a hyperparameter can
move far and take them along, and a fresh set of coefficients is nearly always accepted. Every move
is accepted by the exact posterior: a poor stand-in costs speed, never correctness.
"""

from dataclasses import dataclass, replace

import numpy as np

from census_mortality.smoothing.latent import LatentModel, UnfitError, cholesky, solve_lower

WARM_UP = 300
RELINEARISE_AT = (60, 150, 240)


@dataclass(slots=True)
class State:
    hyper: np.ndarray
    precision: np.ndarray
    log_normaliser: float
    # The stand-in's information and score, its Cholesky factor with the prior, and its mean.
    information: np.ndarray
    score: np.ndarray
    factor: np.ndarray
    log_determinant: float
    centre: np.ndarray
    standardised: np.ndarray
    beta: np.ndarray
    predictor: np.ndarray
    cell_terms: np.ndarray
    log_rates: np.ndarray

    def log_density(self) -> float:
        return (
            self.log_normaliser
            - 0.5 * self.beta @ self.precision @ self.beta
            - self.log_determinant
            + self.cell_terms.sum()
        )

    def log_marginal(self) -> float:
        """The hyperparameters' density under the stand-in, with the coefficients integrated out."""
        return self.log_normaliser - self.log_determinant + 0.5 * self.centre @ self.score


class Chain:
    def __init__(self, model: LatentModel, rng: np.random.Generator) -> None:
        self.model, self.rng = model, rng
        self.mixing, self.residuals = model.initial_mixing(), model.initial_residuals()
        # Chains start far apart, so that R-hat can tell whether they have met.
        spread = rng.uniform(-0.7, 0.7, len(model.start))
        hyper = np.clip(model.start + spread, model.lower + 0.05, model.upper - 0.05)
        self.steps = {"scatter": 0.3, "joint": 1.0, "centred": 1.0, "beta": 1.0}
        self.shape = np.eye(len(hyper) - 1) * 0.3
        self.iteration = 0
        self._linearise(self._mode(hyper))
        self.state = self._placed(self._factorised(hyper, None), rng.standard_normal(model.size))

    def warm_up(self) -> None:
        hypers, predictors = [], []
        for iteration in range(1, WARM_UP + 1):
            self._sweep()
            hypers.append(self.state.hyper[1:])
            predictors.append(self.state.log_rates)
            if iteration in RELINEARISE_AT:
                self._linearise(np.mean(predictors[-50:], axis=0))
                self.state = self._state_at(self.state.hyper, self.state.beta)
                if len(hypers[0]):
                    seen = np.atleast_2d(np.cov(hypers[iteration // 4 :], rowvar=False))
                    self.shape = cholesky(seen + 0.3 * np.diag(seen.diagonal() + 0.01))

    def sample(self, draws: int, thinning: int) -> np.ndarray:
        kept = []
        for _ in range(draws):
            for _ in range(thinning):
                self._sweep()
            state = self.state
            kept.append(self.model.record(state.hyper, state.beta, state.log_rates))
        return np.array(kept, np.float32)

    def _sweep(self) -> None:
        self.iteration += 1
        with np.errstate(all="ignore"):
            self._move_coefficients()
            self._move_cells()
            self._move_scatter()
            if len(self.shape):
                self._move_prior_with_coefficients()
                self._move_prior_given_coefficients()

    def _move_coefficients(self) -> None:
        state, step = self.state, self.steps["beta"]
        noise = self.rng.standard_normal(self.model.size)
        fresh = np.sqrt(1 - step**2) * state.standardised + step * noise
        proposed = self._placed(state, fresh)
        correction = 0.5 * (fresh @ fresh - state.standardised @ state.standardised)
        self._decide("beta", proposed, correction)
        self.steps["beta"] = min(self.steps["beta"], 1.0)

    def _move_cells(self) -> None:
        if not len(self.residuals):
            return
        state, count = self.state, len(self.residuals)
        # Now and then a wide proposal, which reaches the long left tail of a cell with few deaths.
        width = 2.0 if self.iteration % 8 == 0 else 1.0
        fresh = width * self.rng.standard_normal(count)
        terms, log_rates = self._likelihood(state.predictor, state.hyper, fresh)
        gain = terms - state.cell_terms + (fresh**2 - self.residuals**2) / (2 * width**2)
        accepted = gain > -self.rng.standard_exponential(count)
        self.residuals = np.where(accepted, fresh, self.residuals)
        state.cell_terms = np.where(accepted, terms, state.cell_terms)
        state.log_rates = np.where(accepted, log_rates, state.log_rates)

    def _move_scatter(self) -> None:
        hyper = self.state.hyper.copy()
        hyper[0] += self.steps["scatter"] * self.rng.standard_normal()
        tried = self._try(hyper, data=None)
        self._decide("scatter", tried and self._placed(tried, self.state.standardised))

    def _move_prior_with_coefficients(self) -> None:
        """A few cheap steps on the stand-in's marginal density, and then one exact correction."""
        start = reached = self.state
        for _ in range(self.model.prior_steps):
            tried = self._try(
                self._nearby(reached.hyper, "joint"), (start.information, start.score)
            )
            gain = tried.log_marginal() - reached.log_marginal() if tried else -np.inf
            if self._accepts("joint", gain) and tried:
                reached = tried
        if reached is not start:
            proposed = self._placed(reached, start.standardised)
            gain = proposed.log_density() - start.log_density()
            if (
                gain - reached.log_marginal() + start.log_marginal()
                > -self.rng.standard_exponential()
            ):
                self.state = proposed

    def _move_prior_given_coefficients(self) -> None:
        """The centred move, which does best where the data pin the coefficients down."""
        state, model = self.state, self.model
        hyper, beta = self._nearby(state.hyper, "centred"), state.beta
        gain = -np.inf
        if self._in_bounds(hyper):
            precision, log_normaliser = model.prior(hyper, self.mixing)
            gain = log_normaliser - state.log_normaliser
            gain -= 0.5 * beta @ (precision - state.precision) @ beta
        hyper = hyper if self._accepts("centred", gain) else state.hyper
        if hyper is state.hyper and not len(self.mixing):
            return
        self.mixing = model.draw_mixing(self.rng, hyper, self.mixing, beta)
        moved = self._factorised(hyper, (state.information, state.score))
        standardised = moved.factor.T @ (beta - moved.centre)
        self.state = replace(
            moved,
            standardised=standardised,
            beta=beta,
            predictor=state.predictor,
            cell_terms=state.cell_terms,
            log_rates=state.log_rates,
        )

    def _nearby(self, hyper: np.ndarray, move: str) -> np.ndarray:
        jump = self.steps[move] * self.shape @ self.rng.standard_normal(len(self.shape))
        return np.concatenate([hyper[:1], hyper[1:] + jump])

    def _in_bounds(self, hyper: np.ndarray) -> bool:
        return bool((hyper > self.model.lower).all() and (hyper < self.model.upper).all())

    def _try(self, hyper: np.ndarray, data: tuple[np.ndarray, np.ndarray] | None) -> State | None:
        if not self._in_bounds(hyper):
            return None
        try:
            return self._factorised(hyper, data)
        except np.linalg.LinAlgError:
            return None

    def _decide(self, move: str, proposed: State | None, correction: float = 0.0) -> None:
        gain = (
            proposed.log_density() - self.state.log_density() + correction if proposed else -np.inf
        )
        if self._accepts(move, gain) and proposed:
            self.state = proposed

    def _accepts(self, move: str, gain: float) -> bool:
        accepted = bool(gain > -self.rng.standard_exponential())
        if self.iteration <= WARM_UP:
            target = 0.42 if move == "scatter" else 0.28
            self.steps[move] *= np.exp((accepted - target) * 1.5 / np.sqrt(self.iteration + 9))
        return accepted

    def _linearise(self, log_rates: np.ndarray) -> None:
        """Set the stand-in: the Poisson log likelihood to second order, about these log rates."""
        self.expected = self.model.exposure * np.exp(log_rates)
        self.pull = self.expected * log_rates + self.model.deaths - self.expected

    def _likelihood(
        self, predictor: np.ndarray, hyper: np.ndarray, residuals: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        return self.model.log_likelihood(predictor, hyper[0], residuals, (self.expected, self.pull))

    def _data(self, position: float) -> tuple[np.ndarray, np.ndarray]:
        damping = 1 / (1 + self.model.cell_variance(position) * self.expected)
        information = self.model.information(self.expected * damping)
        return information, self.model.transposed @ (self.pull * damping)

    def _factorised(self, hyper: np.ndarray, data: tuple[np.ndarray, np.ndarray] | None) -> State:
        precision, log_normaliser = self.model.prior(hyper, self.mixing)
        information, score = data or self._data(hyper[0])
        factor = cholesky(information + precision)
        centre = solve_lower(factor, solve_lower(factor, score), transposed=True)
        stand_in = (information, score, factor, np.log(factor.diagonal()).sum())
        return State(hyper, precision, log_normaliser, *stand_in, *[centre] * 6)

    def _placed(self, state: State, standardised: np.ndarray) -> State:
        beta = state.centre + solve_lower(state.factor, standardised, transposed=True)
        predictor = self.model.design @ beta
        terms, log_rates = self._likelihood(predictor, state.hyper, self.residuals)
        return State(
            *(state.hyper, state.precision, state.log_normaliser),
            *(state.information, state.score, state.factor),
            state.log_determinant,
            state.centre,
            *(standardised, beta, predictor, terms, log_rates),
        )

    def _state_at(self, hyper: np.ndarray, beta: np.ndarray) -> State:
        state = self._factorised(hyper, None)
        return self._placed(state, state.factor.T @ (beta - state.centre))

    def _mode(self, hyper: np.ndarray) -> np.ndarray:
        """The cells' log rates at the posterior mode, by Newton's method."""
        model, variance = self.model, self.model.cell_variance(hyper[0])
        overall = model.deaths.sum() / model.exposure.sum()
        log_rates = np.log((model.deaths + 0.1) / (model.exposure + 0.1 / overall))
        for _ in range(100):
            self._linearise(log_rates)
            try:
                predictor = model.design @ self._factorised(hyper, None).centre
            except np.linalg.LinAlgError:
                break
            change = (predictor + variance * self.pull) / (1 + variance * self.expected) - log_rates
            if np.abs(change).max() < 1e-6:
                return log_rates
            log_rates = log_rates + change.clip(-2, 2)
        raise UnfitError("there are too few deaths to estimate every fixed effect")
