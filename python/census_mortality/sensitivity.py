"""How far a level's standardised rate, and its reference's, would move under other linkage.

Each assumption moves weighted deaths between levels, and with them the person-time that they lose.
Arrays run over level, value of the assumption, and stratum or band.
"""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from census_mortality.frames import Arrays, gathered, rows_between, sorted_numbers

SENSITIVITY_COLUMNS = {
    "group_id": "int",
    "assumption": "varchar",
    **dict.fromkeys(("value", "on_rate", "on_reference", "share_at_limit"), "double"),
}
# The values between which a tipping point is sought.
SEARCHED = np.geomspace(0.1, 10, 41)


def moved_rates(settings: Mapping[str, Any], cells: Any, terms: Any, strata: Any) -> pd.DataFrame:
    """From the tables that the model int_bias__sensitivity_fits reads."""
    cells = sorted_numbers(cells, "reference_group_id, group_id, band")
    terms, strata = (
        sorted_numbers(terms, "group_id"),
        sorted_numbers(strata, "cohort, level_number"),
    )
    relative = np.union1d(SEARCHED, settings["relative_linkage"])
    found: list[tuple[str, dict[str, Any]]] = []
    for reference in np.unique(cells["reference_group_id"]):
        own = rows_between(cells, "reference_group_id", reference)
        own_terms = rows_between(terms, "group_id", *own["group_id"][[0, -1]])
        own_strata = rows_between(strata, "cohort", own["cohort"][0])
        found += _of_variable(own, own_terms, own_strata, relative, settings["false_links"])
    return gathered(found, "assumption", SENSITIVITY_COLUMNS)


def relative_factors(
    level: Arrays, whole: Arrays, relative: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """What multiplies a level's deaths in each stratum, and the others', if it is linked `relative`
    times as often as they are and the stratum keeps its deaths. Neither can have fewer deaths than
    links, and the third array says where that holds them."""
    deaths, links = level["deaths"][:, None], level["linked_deaths"][:, None]
    others, others_links = whole["deaths"] - deaths, whole["linked_deaths"] - links
    others = np.where(others > 1e-9 * whole["deaths"], others, 0)
    wanted = deaths * (deaths + others) / np.maximum(deaths + relative[:, None] * others, 1e-300)
    moved = wanted.clip(np.minimum(links, deaths), deaths + (others - others_links).clip(0))
    on_own = moved / np.maximum(deaths, 1e-300)
    on_others = 1 + (deaths - moved) / np.where(others > 0, others, np.inf)
    return on_own, on_others, np.abs(moved - wanted) > 1e-9 * deaths


def _of_variable(
    cells: Arrays, terms: Arrays, strata: Arrays, relative: np.ndarray, false_links: list[float]
) -> Iterator[tuple[str, dict[str, Any]]]:
    group_ids, bands = np.unique(cells["group_id"]), np.unique(cells["band"])
    reference = np.searchsorted(group_ids, cells["reference_group_id"][:1])
    level_numbers, total_number = np.unique(cells["level_number"]), cells["total_number"][:1]
    # A small level may lack the oldest bands, which then have no share.
    sizes = ("standard_share", "signed_years", "years_of_dead")
    cells = _grid(cells, sizes, group_id=group_ids, band=bands)
    numbers = np.unique(terms["stratum"])
    grids = _grid(terms, ("deaths", "lost_years"), group_id=group_ids, stratum=numbers, band=bands)
    by_chance, sums = (
        [one[:, part] for one in grids.values()] for part in (slice(1), slice(1, None))
    )
    seen = [one.sum(axis=1, keepdims=True) for one in sums]

    def factor(rows: np.ndarray | slice, deaths: np.ndarray, lost_years: np.ndarray) -> np.ndarray:
        def rate(deaths: np.ndarray, more_lost: np.ndarray | float) -> np.ndarray:
            years = cells["signed_years"][rows, None] - more_lost
            years = np.maximum(years, cells["years_of_dead"][rows, None])
            shares = cells["standard_share"][rows, None]
            rates = deaths / np.where(years > 0, years, np.nan)
            return np.where(shares > 0, shares * rates, 0).sum(axis=-1)

        return rate(deaths, lost_years - seen[1][rows]) / rate(seen[0][rows], 0)

    level, whole = (
        _grid(
            rows_between(strata, "level_number", *chosen[[0, -1]]),
            ("deaths", "linked_deaths"),
            level_number=chosen,
            stratum=numbers[1:],
        )
        for chosen in (level_numbers, total_number)
    )
    on_own, on_others, is_held = relative_factors(level, whole, relative)
    yield (
        "relative_linkage",
        {
            "group_id": group_ids[:, None],
            "value": relative,
            "on_rate": factor(slice(None), *(on_own @ one for one in sums)),
            "on_reference": factor(reference, *(on_others @ one[reference] for one in sums)),
            "share_at_limit": (is_held @ sums[0]).sum(axis=-1) / seen[0].sum(axis=-1),
        },
    )

    false = np.array(false_links)[:, None]
    true = [(one - false * other) / (1 - false) for one, other in zip(seen, by_chance, strict=True)]
    on_rates = factor(slice(None), *true)
    moved = {"on_rate": on_rates, "on_reference": on_rates[reference]}
    yield "false_links", {"group_id": group_ids[:, None], "value": false[:, 0]} | moved


def _grid(rows: Arrays, names: tuple[str, ...], **axes: np.ndarray) -> Arrays:
    """The sums of columns at each combination of these sorted values of others."""
    shape = tuple(map(len, axes.values()))
    places = [np.searchsorted(values, rows[axis]) for axis, values in axes.items()]
    is_on = np.all(
        [
            values.take(at, mode="clip") == rows[axis]
            for (axis, values), at in zip(axes.items(), places, strict=True)
        ],
        axis=0,
    )
    flat, size = np.ravel_multi_index(places, shape, "clip"), int(np.prod(shape))
    return {name: np.bincount(flat, rows[name] * is_on, size).reshape(shape) for name in names}
