"""Splits an official life table among groups (Carter, Blakely and Soeberg 2010)."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from census_mortality.life_tables.populations import FUNCTION_COLUMNS, Z95, as_frame
from census_mortality.life_tables.routine import band_widths, life_table

FEWEST_PEOPLE = 5
SUBPOPULATION_COLUMNS = {
    "period": "int",
    "sex": "varchar",
    "breakdown": "varchar",
    "level": "varchar",
    "reference_level": "varchar",
    "share": "double",
    "rate_ratio": "double",
    # What the share and the ratio rest on, for disclosure control. Null where a user supplied them.
    "people": "double",
    "fewest_deaths": "double",
    **FUNCTION_COLUMNS,
}


def people_in_bands(people: np.ndarray, ages: np.ndarray) -> np.ndarray:
    return np.add.reduceat(np.pad(people, ((0, 0), (0, ages[-1] + 1))), ages, axis=1)


def population_shares(people: np.ndarray, ages: np.ndarray) -> np.ndarray:
    """Each group's share of each band of a life table, from people by group and year of age.

    A share that rests on fewer than five people takes that of its five-year age group. A band
    with no one, even in that group, takes the shares of the nearest band that has someone.
    """
    people = np.pad(people, ((0, 0), (0, -people.shape[1] % 5 + 130)))
    in_band = people_in_bands(people, ages)
    in_five_years = people.reshape(len(people), -1, 5).sum(axis=2)[:, ages // 5]
    wider = np.where(in_five_years.sum(axis=0) > in_band.sum(axis=0), in_five_years, in_band)
    shares = np.where(in_band >= FEWEST_PEOPLE, _proportions(in_band), _proportions(wider))
    known = np.flatnonzero(shares.sum(axis=0) > 0)
    if not len(known):
        return np.repeat(_proportions(people.sum(axis=1, keepdims=True)), len(ages), axis=1)
    return _proportions(shares[:, known[np.abs(ages[:, None] - ages[known]).argmin(axis=1)]])


def middle_ages(ages: np.ndarray) -> np.ndarray:
    return ages + np.nan_to_num(band_widths(ages) - 1) / 2


def split_table(
    official: pd.DataFrame,
    levels: Sequence[str],
    shares: np.ndarray,
    ratios: np.ndarray,
    note: object = None,
) -> Iterator[pd.DataFrame]:
    """A table for each level. `ratios` is by draw, level and age, with the estimate first."""
    ages = official.age.to_numpy()
    reference_rate = official.mx.to_numpy(float) / (shares * ratios).sum(axis=1, keepdims=True)
    tables = life_table(reference_rate * ratios, ages, official.ax.to_numpy(float))
    reach = Z95 * tables["ex"][1:].std(axis=0, ddof=1) if len(ratios) > 2 else shares * np.nan
    notes = official.note.where(official.note.notna(), note).to_numpy()
    for at, level in enumerate(levels):
        table = {name: column[0, at] for name, column in tables.items()}
        table |= {"ex_low": (table["ex"] - reach[at]).clip(0), "ex_high": table["ex"] + reach[at]}
        table |= {"share": shares[at], "rate_ratio": ratios[0, at]}
        yield as_frame(table, ages, notes).assign(level=level)


def tables_from_ratios(official: pd.DataFrame, supplied: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """Tables from the subpopulation_ratios input. An age takes the row at or before it."""
    for (period, sex, breakdown), rows in supplied.groupby(["period", "sex", "breakdown"]):
        table = official[(official.period == period) & (official.sex == sex)].sort_values("age")
        shares, ratios = (
            rows.pivot(index="level", columns="age", values=name)
            for name in ("share", "rate_ratio")
        )
        row = (np.searchsorted(shares.columns, table.age, "right") - 1).clip(0)
        # The reference is the level whose ratio is 1 throughout; or else the largest.
        order = pd.DataFrame({"is_one": (ratios == 1).all(axis=1), "size": shares.sum(axis=1)})
        reference = order.sort_values(["is_one", "size"], kind="stable").index[-1]
        for frame in split_table(
            table,
            list(shares.index),
            _proportions(shares.to_numpy()[:, row]),
            ratios.to_numpy()[None, :, row],
            "Supplied ratios carry no uncertainty, so ex has no interval",
        ):
            yield frame.assign(
                period=period, sex=sex, breakdown=breakdown, reference_level=reference
            )


def _proportions(counts: np.ndarray) -> np.ndarray:
    return counts / np.maximum(counts.sum(axis=0), 1e-300)
