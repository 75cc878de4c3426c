"""Fits Statistics New Zealand's model to each population, and makes life tables of its draws."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from census_mortality.frames import seeded, stacked, with_intervals
from census_mortality.life_tables.early_open_band import early_note
from census_mortality.life_tables.populations import ax_of, corrected_table, stops_short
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
FEW_SURVIVORS = 0.05
# Far past the data, a draw can be large enough to overflow.
MOST_LOG_RATE = 30
TABLE = ["period", "region", "sex"]
# A table's cells, and its rates by draw and age.
Drawn = tuple[pd.DataFrame, np.ndarray]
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
    tables = stacked(frames, [*SMOOTHED_COLUMNS, "is_sum"])
    # Where the counts have both sexes together, their own fit stands.
    is_sum = tables.pop("is_sum").notna()
    has_own = (~is_sum).groupby([tables[c] for c in ("population_group", *TABLE)]).transform("any")
    return tables[~(is_sum & has_own)]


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

    tables, rng = [], seeded(settings["seed"], "open band", name)
    oldest_known = cells.age[(cells.person_years > 0) & cells.deaths.notna()].max()
    for _, population in cells.groupby(TABLE[:-1]):
        sexes = [rows for _, rows in population.groupby("sex")]
        drawn = [
            (rows, np.exp(posterior.draws[:, rows.index].clip(max=MOST_LOG_RATE))) for rows in sexes
        ]
        drawn += [_both_sexes(*drawn)] if len(sexes) == 2 else []
        for rows, rates in drawn:
            functions, _ = corrected_table(rows, rates, ax_of(rows, settings["a0"]), rng)
            columns = {k: v for f in FUNCTIONS for k, v in summarise(functions[f], f).items()}
            figures = pd.DataFrame(columns, rows.index)
            note = stops_short(rows) or early_note(rows.age.iloc[-1])
            table = rows.drop(columns="ax").join(figures).assign(table_note=note)
            tables.append(_without_guessed_ex(table, oldest_known))
    return pd.concat(tables).assign(**posterior.diagnostics())


def _without_guessed_ex(table: pd.DataFrame, oldest_known: int) -> pd.DataFrame:
    """Past the oldest age with data, the model only carries its curve on."""
    beyond = table[table.age > oldest_known]
    if beyond.empty or beyond.lx.iloc[0] < FEW_SURVIVORS * table.lx.iloc[0]:
        return table
    note = f"No rate is known from age {beyond.age.iloc[0]}, so there is no life expectancy"
    return table.assign(
        **dict.fromkeys(with_intervals(["years_left", "ex"]), np.nan), table_note=note
    )


def _both_sexes(females: Drawn, males: Drawn) -> Drawn:
    """Their rates weighted by person-years, draw by draw. An age with no one at risk takes the
    shares of the nearest younger age."""
    (female, female_rates), (male, male_rates) = females, males
    sums = female[["deaths", "person_years"]] + male[["deaths", "person_years"]].to_numpy()
    shares = female.person_years / sums.person_years.where(sums.person_years > 0)
    share = shares.ffill().fillna(0.5).to_numpy(np.float32)
    parts = share * female_rates, (1 - share) * male_rates
    of_deaths = parts[0].mean(axis=0) / (parts[0] + parts[1]).mean(axis=0)
    ax = female.ax * of_deaths + male.ax.to_numpy() * (1 - of_deaths)
    return female.assign(**sums, sex="all", ax=ax, is_sum=True), parts[0] + parts[1]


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
