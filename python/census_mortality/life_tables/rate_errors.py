"""How the death rates of several groups vary, alone and together, by the formula in
models/cells/death_cells.sql. Arrays run over group, cause (the first is all causes) and age."""

from dataclasses import dataclass

import numpy as np

from census_mortality.frames import Arrays

FEW_DEATHS = 3


def unseen_deaths(records: np.ndarray, years: np.ndarray, ages: np.ndarray) -> np.ndarray:
    """A band with no deaths would seem certain, so one with few is allowed another. A band under
    five years wide has only its part of that, at the rate of the five years from its start."""
    nearby = ((ages[:, None] >= ages) & (ages[:, None] < ages + 5)).astype(float)
    years = np.nan_to_num(years)
    parts = years / np.maximum(years @ nearby, 1e-300)
    return np.where(records < FEW_DEATHS, np.minimum((records @ nearby + 1) * parts[:, None], 1), 0)


def sparse_variance(effects: np.ndarray, unseen: np.ndarray) -> np.ndarray:
    """That of the unseen deaths which would move a figure most. `effects` are those of one."""
    return (effects**2 * unseen).max(axis=-1)


@dataclass
class RateErrors:
    """`own` is the covariance of a cause's rates at each two ages, and `own_with_all` that with the
    rates of all causes. Groups share only `pooled`, the terms of each stratum or cluster, whose
    squares are added with `signs`. The levels of a variable have their pools in the same order."""

    own: np.ndarray
    own_with_all: np.ndarray
    pooled: np.ndarray
    signs: np.ndarray

    def part(self, groups: np.ndarray | slice, ages: slice) -> "RateErrors":
        return RateErrors(
            self.own[groups, :, ages, ages],
            self.own_with_all[groups, :, ages, ages],
            self.pooled[groups, :, ages],
            self.signs[groups],
        )

    def of_figures(self, gradients: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The variance and the pooled terms of figures of the rates of all causes. `gradients` runs
        over group, figure and age."""
        pooled = gradients @ self.pooled[:, 0]
        own = ((gradients @ self.own[:, 0]) * gradients).sum(axis=-1)
        return own + self.of_pools(pooled), pooled

    def of_pools(self, terms: np.ndarray) -> np.ndarray:
        """What pooled terms add to a variance. They run over group first, and pool last."""
        flat = terms.reshape(len(terms), int(np.prod(terms.shape[1:-1])), terms.shape[-1])
        return (np.square(flat) @ self.signs[..., None]).reshape(terms.shape[:-1])

    def own_variance(self, on_cause: np.ndarray, on_all: np.ndarray) -> np.ndarray:
        """Of figures that rest on one cause's rates and on those of all causes. Their gradients run
        over group, cause, figure and age."""
        with_all = 2 * on_cause @ self.own_with_all + on_all @ self.own[:, :1]
        return ((on_cause @ self.own) * on_cause + with_all * on_all).sum(axis=-1)


def rate_errors(cells: Arrays, shares: Arrays, products: Arrays, signs: np.ndarray) -> RateErrors:
    """`shares` and `products` are rows of group_shares and group_products, with each group, cause,
    age and pool as its position. A rate's error is (deaths + rate x lost years) / person-years."""
    groups, causes, ages = cells["mx"].shape
    rates, per_year = np.nan_to_num(cells["mx"]), np.nan_to_num(cells["per_year"])

    def summed(values: np.ndarray, shape: tuple[int, ...], *at: np.ndarray) -> np.ndarray:
        flat = np.bincount(np.ravel_multi_index(at, shape), values, int(np.prod(shape)))
        return flat.astype(float, copy=False).reshape(shape)

    def by_cause(terms: Arrays, values: np.ndarray, last: str, size: int) -> np.ndarray:
        """A term of no listed cause has the position 0, which is set afresh."""
        group, at = terms["group"], (terms["age"], terms[last])
        sums = summed(values, (groups, causes, ages, size), group, terms["cause"], *at)
        sums[:, 0] = summed(values * terms["is_broad"], (groups, ages, size), group, *at)
        return sums

    at = [products[name] for name in ("group", "age", "other_age")]
    by_years = by_cause(products, products["deaths_by_years"], "other_age", ages)
    years = summed(products["years_by_years"], (groups, ages, ages), *at)[:, None]

    def covariance(same_band: np.ndarray, other: slice) -> np.ndarray:
        down, across = rates[..., None], rates[:, other, None, :]
        terms = same_band[..., None] * np.eye(ages) + down * across * years
        terms += by_years * across + down * by_years[:, other].swapaxes(2, 3)
        return terms * per_year[:, None, :, None] * per_year[:, None, None, :]

    group, age, pool = (shares[name] for name in ("group", "age", "pool"))
    deaths, lost = (shares[f"shared_{name}"] * per_year[group, age] for name in ("deaths", "years"))
    of_all = (groups, ages, signs.shape[1])
    pooled = by_cause(shares, deaths, "pool", signs.shape[1])
    pooled += rates[..., None] * summed(lost, of_all, group, age, pool)[:, None]
    own = covariance(cells["own"], slice(None))
    return RateErrors(own, covariance(cells["own_with_all"], slice(1)), pooled, signs)
