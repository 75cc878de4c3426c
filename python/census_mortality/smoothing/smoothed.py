"""Fits Statistics New Zealand's model to each population, and makes life tables of its draws."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from census_mortality.frames import seeded, stacked, with_intervals
from census_mortality.life_tables.populations import ax_of, stops_short, table_of, widths_of
from census_mortality.life_tables.routine import FUNCTIONS, band_widths
from census_mortality.smoothing.age_model import AgeModel
from census_mortality.smoothing.imputation import counted_into, members
from census_mortality.smoothing.latent import UnfitError
from census_mortality.smoothing.sampling import (
    DIAGNOSTIC_COLUMNS,
    Posterior,
    check_size,
    not_fitted,
    sample_posterior,
    steady,
    summarise,
)

# From this age, published exposures may be rounded to 0 where someone died.
OLDEST_AGES = 85
TABLE = ["period", "region", "sex"]
SMOOTHED_COLUMNS = {
    "period": "int",
    **dict.fromkeys(("population_group", "region", "sex"), "varchar"),
    "age": "int",
    "width": "int",
    **dict.fromkeys(("deaths", "person_years", *with_intervals(FUNCTIONS)), "double"),
    "table_note": "varchar",
    **DIAGNOSTIC_COLUMNS,
}


def smoothed_tables(
    settings: Mapping[str, Any],
    counts: pd.DataFrame,
    populations: pd.DataFrame,
    registrations: pd.DataFrame,
) -> pd.DataFrame:
    frames = [
        _smooth(settings, name, cells, [cells.deaths.to_numpy(float)])
        for name, cells in _fits(counts)
    ]
    for name, cells in _fits(populations.assign(ax=np.nan)):
        try:
            group = cells.population_group.iloc[0]
            completed = members(registrations, group, settings["imputations"], settings["seed"])
        except UnfitError as error:
            frames.append(cells.assign(fit=name, **not_fitted(error)))
        else:
            deaths = [counted_into(cells, one_set) for one_set in completed]
            frames.append(_smooth(settings, name, cells, deaths))
    return stacked(frames, SMOOTHED_COLUMNS)


def _fits(cells: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    """A total is never fitted with its own parts, whose deaths it repeats."""
    kinds = [cells.population_group, cells.region != "all", cells.sex == "all"]
    for (group, by_region, sexes_together), rows in cells.groupby(kinds):
        name = f"{group}{', by region' * int(by_region)}{', sexes together' * int(sexes_together)}"
        rows = rows.sort_values([*TABLE, "age"], ignore_index=True)
        widths = rows.groupby(TABLE).age.transform(lambda ages: band_widths(ages.to_numpy()))
        yield name, rows if "width" in rows else rows.assign(width=widths)


def _smooth(
    settings: Mapping[str, Any], name: str, cells: pd.DataFrame, completed: Sequence[np.ndarray]
) -> pd.DataFrame:
    """`completed` has the cells' deaths in each completed set, whose draws are pooled."""
    cells = cells.assign(deaths=np.mean(completed, axis=0), fit=name)
    try:
        posteriors = [
            _sample(
                settings, f"{name}, set {number}" if len(completed) > 1 else name, cells, deaths
            )
            for number, deaths in enumerate(completed, 1)
        ]
    except UnfitError as error:
        return cells.assign(**not_fitted(error))
    posterior = Posterior.pooled(posteriors)
    if posterior.draws is None:
        return cells.assign(**posterior.diagnostics())

    tables = []
    for _, rows in cells.groupby(TABLE):
        rates, ax = np.exp(posterior.draws[:, rows.index]), ax_of(rows, settings["a0"])
        functions = table_of(rates, rows.age.to_numpy(), ax, widths_of(rows)[-1])
        columns = {k: v for f in FUNCTIONS for k, v in summarise(functions[f], f).items()}
        tables.append(pd.DataFrame(columns, rows.index).assign(table_note=stops_short(rows)))
    return cells.drop(columns="ax").join(pd.concat(tables)).assign(**posterior.diagnostics())


def _sample(
    settings: Mapping[str, Any], name: str, cells: pd.DataFrame, deaths: np.ndarray
) -> Posterior:
    codes, levels = zip(*(pd.factorize(cells[c], sort=True) for c in (*TABLE, "age")), strict=True)
    shape = tuple(map(len, levels))
    if (cells.groupby(TABLE).size() != shape[-1]).any():
        raise UnfitError("its periods, regions or sexes have different age bands")
    check_size(int(np.prod(shape)))
    is_unexposed = (cells.person_years == 0) & (deaths > 0)
    if (is_unexposed & (cells.age < OLDEST_AGES)).any():
        age = cells.age[is_unexposed].iloc[0]
        raise UnfitError(f"there are deaths at age {age}, where no one is at risk")
    # A table that the input lacks, or a cell whose count is unknown, is one with no one at risk.
    is_known = (cells.person_years > 0).to_numpy() & ~np.isnan(deaths)
    grids = np.zeros((2, *shape))
    grids[0][codes] = steady(np.where(is_known, deaths, 0))
    grids[1][codes] = np.where(is_known, cells.person_years, 0)
    given = np.ravel_multi_index(codes, shape)
    return sample_posterior(
        AgeModel(*grids),
        seeded(settings["seed"], "smoothing", name),
        settings["max_iterations"],
        f"Smoothing {name}",
        lambda log_rates: log_rates if len(given) == grids[0].size else log_rates[:, given],
    )
