"""Life tables from published probabilities, and from counts of deaths."""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

from census_mortality.frames import Arrays, stacked
from census_mortality.life_tables.early_open_band import correction, early_note
from census_mortality.life_tables.open_band import carried_on, fitted_to
from census_mortality.life_tables.routine import (
    FUNCTIONS,
    RADIX,
    band_widths,
    default_ax,
    ex_variance,
    life_table,
)

# Rounded as it is in the published life table tools that users compare with.
Z95 = 1.96
BOYS_PER_GIRL = 1.05
# An open band's rate may be assumed only when so few reach it that it hardly matters.
NEGLIGIBLE_SURVIVORS = 0.05 * RADIX
FUNCTION_COLUMNS = {
    "age": "int",
    "width": "int",
    **dict.fromkeys((*FUNCTIONS, "ex_low", "ex_high"), "double"),
    "note": "varchar",
    # In the last row alone: the hazard at each single age from its own on.
    "open_hazards": "double[]",
}
TABLE_COLUMNS = {
    "source": "varchar",
    "period": "int",
    "population_group": "varchar",
    "region": "varchar",
    "sex": "varchar",
    **FUNCTION_COLUMNS,
}
POPULATION = ["period", "population_group", "region"]


def as_frame(table: Arrays, ages: np.ndarray, note: object = None) -> pd.DataFrame:
    return pd.DataFrame({"age": ages, "width": band_widths(ages), **table, "note": note})


def in_last_row(values: np.ndarray, rows: int) -> list[list[float] | None]:
    return [*[None] * (rows - 1), values.tolist() if np.isfinite(values).all() else None]


def official_table(rows: pd.DataFrame, a0: float) -> pd.DataFrame:
    """One published table, closed: its last age becomes an open band at its last rate."""
    ages, qx = rows.age.to_numpy(), rows.qx.to_numpy(float)
    last = rows.iloc[-1]
    width_before = np.diff(ages, prepend=ages[0] - 1)[-1]
    last_width = last.age_to - last.age + 1 if _is_range(last) else width_before
    bounds = np.append(ages, ages[-1] + last_width)
    ax = rows.ax.fillna(pd.Series(default_ax(bounds, a0)[:-1], rows.index)).to_numpy(float)
    widths = np.diff(bounds)
    with np.errstate(divide="ignore"):
        mx = np.where(np.isnan(qx), rows.mx, qx / (widths - (widths - ax) * qx))

    note = None
    if pd.notna(last.mx):
        mx[-1] = last.mx
    elif last.qx == 1 and pd.isna(last.ax):
        if life_table(mx, ages, ax)["lx"][-1] > NEGLIGIBLE_SURVIVORS:
            mx[-1], note = np.nan, "The open band needs an mx or an ax: a qx of 1 gives no rate"
        else:
            note = "The last age has no rate, so those who reach it live half its width"
    if mx[-1] == 0:
        note = "The open band has a rate of 0, so life expectancy is not estimable"
    frame = as_frame(life_table(mx, ages, ax), ages, note)
    return frame.assign(open_hazards=in_last_row(_open_hazards(frame, last, widths), len(ages)))


def _is_range(row: pd.Series) -> bool:
    return bool(pd.notna(row.age_to) and row.age_to > row.age)


def _open_hazards(table: pd.DataFrame, last: pd.Series, widths: np.ndarray) -> np.ndarray:
    """`last` is the published row that became the open band, and `widths` are as published."""
    first_age, rate = table.age.iloc[-1], table.mx.iloc[-1]
    hazards = (-np.log(table.px.where(table.px > 0)) / widths).fillna(table.mx).to_numpy()
    middles = table.age.to_numpy() + widths / 2
    if last.qx < 1:
        return carried_on(-np.log1p(-last.qx) / widths[-1], middles[-1], first_age)
    if pd.isna(last.qx) and _is_range(last):
        return carried_on(rate, middles[-1], first_age)
    if len(table) == 1:
        return carried_on(rate, first_age, first_age, slope=0)
    if not rate < np.inf or (pd.isna(last.mx) and pd.isna(last.ax)):
        return carried_on(hazards[-2], middles[-2], first_age)
    return fitted_to(rate, hazards[-2], middles[-2], first_age)


def table_of(mx: np.ndarray, ages: np.ndarray, ax: np.ndarray, last_width: float) -> Arrays:
    """`last_width` is NaN for an open band. After a closed one, ex is unknown."""
    if np.isnan(last_width):
        return life_table(mx, ages, ax)
    beyond = [(0, 0)] * (mx.ndim - 1) + [(0, 1)]
    table = life_table(
        np.pad(mx, beyond, constant_values=np.nan),
        np.append(ages, ages[-1] + int(last_width)),
        np.pad(ax, beyond[-ax.ndim :], constant_values=np.nan),
    )
    return {name: column[..., :-1] for name, column in table.items()}


def corrected_table(
    rows: pd.DataFrame, mx: np.ndarray, ax: np.ndarray, rng: np.random.Generator | None = None
) -> tuple[Arrays, np.ndarray]:
    """The table of these rates, corrected for an early open band, and the doubt that remains.
    With `rng`, the rates are draws, and each takes a draw of that doubt. mx stays as given."""
    ages, last_width = rows.age.to_numpy(), widths_of(rows)[-1]
    factors, doubt = np.ones(mx.shape), np.zeros(mx.shape[:-1])
    if np.isnan(last_width):
        factors, doubt = correction(mx, rows.person_years.to_numpy(float), ages)
    if rng and doubt.any():
        factors[..., -1] *= rng.lognormal(0, doubt)
    return table_of(mx * factors, ages, ax, last_width) | {"mx": mx}, doubt


def widths_of(rows: pd.DataFrame) -> np.ndarray:
    return rows.width.to_numpy(float, na_value=np.nan)


def ax_of(rows: pd.DataFrame, a0: float) -> np.ndarray:
    """As given, or else by default."""
    ages = rows.age.to_numpy()
    default = default_ax(np.append(ages, ages[-1] + widths_of(rows)[-1]), a0)[:-1]
    return np.where(rows.ax.isna(), default, rows.ax.to_numpy(float))


def stops_short(rows: pd.DataFrame) -> str | None:
    """The note of a table whose last band is closed."""
    last_age = rows.age.iloc[-1] + widths_of(rows)[-1] - 1
    if np.isnan(last_age):
        return None
    return f"The table stops at age {last_age:.0f}, so life expectancy is not estimable"


def table_from_counts(rows: pd.DataFrame, a0: float) -> pd.DataFrame:
    ages, deaths, widths = rows.age.to_numpy(), rows.deaths.to_numpy(float), widths_of(rows)
    mx = deaths / rows.person_years.where(rows.person_years > 0).to_numpy(float)
    table, doubt = corrected_table(rows, mx, ax_of(rows, a0))
    as_precise = deaths.copy()
    as_precise[-1] /= 1 + as_precise[-1] * doubt**2
    reach = Z95 * np.sqrt(ex_variance(table, ages, as_precise))
    table |= {"ex_low": np.maximum(table["ex"] - reach, 0), "ex_high": table["ex"] + reach}

    notes = pd.Series(None, range(len(ages)), object)
    notes[rows.is_shared_out.to_numpy()] = "Deaths of unknown age are shared out among the ages"
    notes[rows.is_gathered.to_numpy()] = "The empty oldest ages are gathered into this open band"
    notes[(table["qx"] >= 1 - 1e-12) & (widths > 0)] = "The rate is so high that qx is 1"
    if (is_unknown := (rows.deaths + rows.person_years).isna().to_numpy()).any():
        age = ages[is_unknown][0]
        notes[:] = f"A count at age {age} is suppressed or absent, so what rests on it is unknown"
    elif np.isnan(mx).any():
        age = ages[np.isnan(mx)][0]
        notes[:] = f"No one is at risk at age {age}, so what rests on it is unknown"
    elif note := stops_short(rows):
        notes[:] = note
    elif deaths[-1] == 0:
        notes[:] = "No deaths in the open band, so life expectancy is not estimable"
    elif note := early_note(ages[-1]):
        notes = (notes + f". {note}").fillna(note)
    return as_frame(table, ages, notes.to_numpy()).assign(width=widths)


def both_sexes_from_tables(female: pd.DataFrame, male: pd.DataFrame) -> pd.DataFrame:
    """The table of a cohort born with 105 boys to 100 girls, at the ages that both tables have."""
    ages = np.intersect1d(female.age, male.age)
    if ages[0] != 0:
        return pd.DataFrame({"age": ages, "note": "Both sexes together need tables from birth"})
    lx, years_left = (
        female.set_index("age").loc[ages, name].to_numpy()
        + male.set_index("age").loc[ages, name].to_numpy() * BOYS_PER_GIRL
        for name in ("lx", "years_left")
    )
    next_lx = np.append(lx[1:], 0)
    dx, lived = lx - next_lx, years_left - np.append(years_left[1:], 0)
    widths = band_widths(ages)
    with np.errstate(all="ignore"):
        ax = np.where(dx > 0, (lived - widths * next_lx) / dx, widths / 2)
        table = life_table(dx / lived, ages, ax)
    notes = pd.concat([female.note, male.note]).dropna()
    return as_frame(table, ages, notes.iloc[0] if len(notes) else None)


def both_sexes_counts(rows: pd.DataFrame) -> pd.DataFrame:
    """The sexes' counts added up, in the bands that they share."""
    shared = np.intersect1d(*(rows.age[rows.sex == sex] for sex in ("female", "male")))
    rows = rows[rows.age >= shared[0]]
    band = shared[np.searchsorted(shared, rows.age, "right") - 1]
    lived = (rows.ax + rows.age - band) * rows.deaths
    groups = rows.assign(age=band, lived=lived).groupby("age")
    sums = groups[["deaths", "person_years", "lived"]].sum(skipna=False)
    sums = sums.join(groups[["is_gathered", "is_shared_out"]].any()).reset_index()
    ends = (rows.age + widths_of(rows)).fillna(np.inf).groupby(rows.sex).max()
    # Where one sex's table stops before the other's, their last band is not whole.
    sums.loc[len(sums) - 1, "deaths"] += 0 if ends.min() == ends.max() else np.nan
    widths = np.diff([*shared, ends.max() if np.isfinite(ends.max()) else np.nan])
    return sums.assign(ax=sums.lived / sums.deaths.where(sums.deaths > 0), width=widths)


def _by_sex(
    rows: pd.DataFrame,
    make: Callable[[pd.DataFrame], pd.DataFrame],
    together: Callable[[pd.DataFrame, dict[str, pd.DataFrame]], pd.DataFrame],
) -> Iterator[pd.DataFrame]:
    for key, population in rows.sort_values("age").groupby(POPULATION):
        tables = {str(sex): make(of_sex) for sex, of_sex in population.groupby("sex")}
        shares_ages = population.duplicated("age").any()
        if tables.keys() == {"female", "male"} and shares_ages:
            tables["all"] = together(population, tables)
        for sex, table in tables.items():
            yield table.assign(sex=sex, **dict(zip(POPULATION, key, strict=True)))


def tables_from_counts(counts: pd.DataFrame, a0: float) -> pd.DataFrame:
    tables = _by_sex(
        counts,
        lambda rows: table_from_counts(rows, a0),
        lambda rows, _: table_from_counts(both_sexes_counts(rows), a0),
    )
    return stacked(tables, TABLE_COLUMNS).assign(source="counts")


def official_tables(official: pd.DataFrame, a0: float) -> pd.DataFrame:
    tables = _by_sex(
        official.assign(region="all"),
        lambda rows: official_table(rows, a0),
        lambda _, by_sex: both_sexes_from_tables(by_sex["female"], by_sex["male"]),
    )
    return stacked(tables, TABLE_COLUMNS).assign(source="official")
