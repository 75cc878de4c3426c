"""How the death rates of several groups vary, alone and together, by the formula in
models/cells/death_cells.sql. Arrays run over group, cause (the first is all causes) and age."""

from dataclasses import dataclass

import numpy as np

from census_mortality.frames import Arrays
from census_mortality.life_tables.block_terms import BlockTerms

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
    rates of all causes. Groups share only their `by_block` terms, which those two leave out.
    `of_all` is the whole covariance of the rates of all causes."""

    own: np.ndarray
    own_with_all: np.ndarray
    of_all: np.ndarray
    by_block: list[BlockTerms]

    def part(self, groups: np.ndarray, ages: slice) -> "RateErrors":
        return RateErrors(
            self.own[groups, :, ages, ages],
            self.own_with_all[groups, :, ages, ages],
            self.of_all[groups, ages, ages],
            [self.by_block[group].part(ages) for group in groups],
        )

    def of_figures(self, gradients: np.ndarray, ages: slice = slice(None)) -> np.ndarray:
        """The variance of figures of the rates of all causes. `gradients` runs over group, figure
        and age."""
        return ((gradients @ self.of_all[:, ages, ages]) * gradients).sum(axis=-1)

    def own_variance(self, on_cause: np.ndarray, on_all: np.ndarray) -> np.ndarray:
        """Of figures that rest on one cause's rates and on those of all causes. Their gradients run
        over group, cause, figure and age."""
        with_all = 2 * on_cause @ self.own_with_all + on_all @ self.own[:, :1]
        return ((on_cause @ self.own) * on_cause + with_all * on_all).sum(axis=-1)


def rate_errors(
    cells: Arrays, block_rows: Arrays, products: Arrays, signs: list[np.ndarray]
) -> RateErrors:
    """`block_rows` and `products` are the block terms and the lost-time terms, with each group,
    cause, age and block as its position.

    A rate's error is (deaths + rate x lost years) / person-years.
    """
    groups, causes, ages = cells["mx"].shape
    rates, per_year = np.nan_to_num(cells["mx"]), np.nan_to_num(cells["per_year"])

    def summed(values: np.ndarray, cause: np.ndarray | int, causes: int) -> np.ndarray:
        shape = groups, causes, ages, ages
        at = products["group"], cause, products["age"], products["other_age"]
        flat = np.bincount(np.ravel_multi_index(at, shape), values, int(np.prod(shape)))
        return flat.astype(float, copy=False).reshape(shape)

    # A term of no listed cause has the position 0, which is set afresh.
    by_years = summed(products["deaths_by_years"], products["cause"], causes)
    by_years[:, :1] = summed(products["deaths_by_years"] * products["is_broad"], 0, 1)
    years = summed(products["years_by_years"], 0, 1)

    def covariance(same_band: np.ndarray, other: slice) -> np.ndarray:
        down, across = rates[..., None], rates[:, other, None, :]
        terms = same_band[..., None] * np.eye(ages) + down * across * years
        terms += by_years * across + down * by_years[:, other].swapaxes(2, 3)
        return terms * per_year[:, None, :, None] * per_year[:, None, None, :]

    own = covariance(cells["own"], slice(None))
    by_block = _block_terms(block_rows, rates[:, 0], per_year, signs)
    of_all = own[:, 0] + [terms.covariance() for terms in by_block]
    return RateErrors(own, covariance(cells["own_with_all"], slice(1)), of_all, by_block)


def _block_terms(
    block_rows: Arrays, rates: np.ndarray, per_year: np.ndarray, signs: list[np.ndarray]
) -> list[BlockTerms]:
    """`block_rows` are in order of group."""
    groups, ages = rates.shape
    cell = block_rows["group"] * ages + block_rows["age"]
    deaths, lost = (
        block_rows[f"block_{name}"] * per_year.take(cell) for name in ("deaths", "years")
    )
    rows = {name: block_rows[name] for name in ("cause", "age", "block")} | {
        "deaths": deaths,
        "lost": lost,
        "of_all": deaths * block_rows["is_broad"] + rates.take(cell) * lost,
    }
    ends = np.searchsorted(block_rows["group"], np.arange(groups + 1))
    return [
        BlockTerms({name: values[start:stop] for name, values in rows.items()}, ages, own)
        for start, stop, own in zip(ends[:-1], ends[1:], signs, strict=True)
    ]
