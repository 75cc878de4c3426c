"""Splits an official life table among groups (Carter, Blakely and Soeberg 2010)."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from census_mortality.frames import Arrays
from census_mortality.life_tables.open_band import life_expectancy, open_ages
from census_mortality.life_tables.populations import FUNCTION_COLUMNS, as_frame, in_last_row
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
    "rejects_trend": "boolean",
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


def ratio_ages(official: pd.DataFrame) -> np.ndarray:
    """The ages at which a split needs ratios: each band's middle, then those of the open band."""
    ages = official.age.to_numpy()
    return np.append(ages + np.nan_to_num(band_widths(ages) - 1) / 2, open_ages(ages[-1]))


def reference_hazards(official: pd.DataFrame, shares: np.ndarray, ratios: np.ndarray) -> np.ndarray:
    """Those of a group whose ratio is 1, at each age of the open band."""
    hazards = official.open_hazards.iloc[-1]
    hazards = np.asarray(hazards, float) if np.ndim(hazards) else np.nan
    return hazards / (shares[:, -1:] * ratios[..., len(official) :]).sum(axis=-2, keepdims=True)


def with_open_ratio(official: pd.DataFrame, shares: np.ndarray, ratios: np.ndarray) -> np.ndarray:
    """The open band's rate is 1 / ex, whose ratio is nearer 1 than that of the hazards in it."""
    bands, reference = len(official), reference_hazards(official, shares, ratios)
    if (reference > 0).all():
        ratios = ratios.copy()
        own = life_expectancy(reference * ratios[..., bands:])
        ratios[..., bands - 1] = life_expectancy(reference) / own
    return ratios


def split_rates(official: pd.DataFrame, shares: np.ndarray, ratios: np.ndarray) -> Arrays:
    """Tables whose rates average to the official ones. `ratios` is by level and `ratio_ages`, after
    any other axes."""
    ratios = ratios[..., : len(official)]
    rates = official.mx.to_numpy(float) * ratios / (shares * ratios).sum(axis=-2, keepdims=True)
    return life_table(rates, official.age.to_numpy(), official.ax.to_numpy(float))


def split_table(
    official: pd.DataFrame,
    levels: Sequence[str],
    shares: np.ndarray,
    ratios: np.ndarray,
    note: object = None,
    limits: np.ndarray | None = None,
) -> Iterator[pd.DataFrame]:
    """A table for each level. `limits` are the low and high ones of ex, by level and band."""
    ages, bands = official.age.to_numpy(), len(official)
    tables = split_rates(official, shares, ratios) | {
        "share": shares,
        "rate_ratio": ratios[:, :bands],
    }
    if limits is not None:
        tables |= {"ex_low": limits[0].clip(0), "ex_high": limits[1]}
    extended = reference_hazards(official, shares, ratios) * ratios[:, bands:]
    notes = official.note.where(official.note.notna(), note).to_numpy()
    for at, level in enumerate(levels):
        table = as_frame({name: column[at] for name, column in tables.items()}, ages, notes)
        yield table.assign(level=level, open_hazards=in_last_row(extended[at], bands))


def tables_from_ratios(official: pd.DataFrame, supplied: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """Tables from the subpopulation_ratios input. An age takes the row at or before it."""
    for (period, sex, breakdown), rows in supplied.groupby(["period", "sex", "breakdown"]):
        table = official[(official.period == period) & (official.sex == sex)].sort_values("age")
        shares, ratios = (
            rows.pivot(index="level", columns="age", values=name)
            for name in ("share", "rate_ratio")
        )
        ages = np.append(table.age, open_ages(table.age.iloc[-1]))
        row = (np.searchsorted(shares.columns, ages, "right") - 1).clip(0)
        # The reference is the level whose ratio is 1 throughout; or else the largest.
        order = pd.DataFrame({"is_one": (ratios == 1).all(axis=1), "size": shares.sum(axis=1)})
        reference = order.sort_values(["is_one", "size"], kind="stable").index[-1]
        for frame in split_table(
            table,
            list(shares.index),
            _proportions(shares.to_numpy()[:, row[: len(table)]]),
            ratios.to_numpy()[:, row],
            "Supplied ratios carry no uncertainty, so ex has no interval",
        ):
            yield frame.assign(
                period=period, sex=sex, breakdown=breakdown, reference_level=reference
            )


def _proportions(counts: np.ndarray) -> np.ndarray:
    return counts / np.maximum(counts.sum(axis=0), 1e-300)
