"""Each level's life table from its own deaths, its partial life expectancies, and its gap.

The rows that come back are of five kinds:

    table       a band's functions; the estimate is ex
    span        the life expectancy from age to end_age
    covariance  of that with other_series's, through their strata and clusters
    by_age      what a cause adds to the gap, in the band that starts at age
    by_cause    the same, from age to end_age
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from census_mortality.frames import Arrays, gathered, rows_between, sorted_numbers
from census_mortality.life_tables.decomposition import decompose
from census_mortality.life_tables.populations import table_of
from census_mortality.life_tables.rate_errors import RateErrors, rate_errors
from census_mortality.life_tables.routine import FUNCTIONS
from census_mortality.life_tables.spans import OPEN_END, ex_gradients, graduated_ax, span_table

GROUP_COLUMNS = {
    "kind": "varchar",
    **dict.fromkeys(("series", "other_series", "cause_number", "age", "end_age"), "int"),
    **dict.fromkeys(("estimate", "variance", "one_death", *FUNCTIONS[:-1]), "double"),
}
FIRST_FURTHER_CAUSE = 1000
# Levels are taken as many at a time as keep each array to this many numbers.
BATCH_SIZE = 1_000_000

Rows = tuple[str, dict[str, Any]]


def group_estimates(cells: Any, spans: Any, shares: Any, products: Any) -> pd.DataFrame:
    """From the tables group_cells, group_spans, rate_shares and rate_products."""
    listed = cells.select("series").distinct()
    shares, products = (
        sorted_numbers(terms.join(listed, "series", "semi"), "series")
        for terms in (shares, products)
    )
    cells = sorted_numbers(cells, "variable_number, series, cause_number, age")
    spans = sorted_numbers(spans.select("variable_number, age, end_age").distinct(), "1, 2, 3")
    found: list[Rows] = []
    for number in np.unique(cells["variable_number"]):
        own, own_spans = (rows_between(rows, "variable_number", number) for rows in (cells, spans))
        series = own["series"][[0, -1]]
        terms = (rows_between(rows, "series", *series) for rows in (shares, products))
        found += _Variable(own, *terms).estimates(own_spans)
    return gathered(found, "kind", GROUP_COLUMNS)


class _Variable:
    """The levels of one variable, in one cohort, weighting and sex. They have the same bands."""

    def __init__(self, cells: Arrays, shares: Arrays, products: Arrays) -> None:
        self.series, self.causes, ages = (
            np.unique(cells[name]) for name in ("series", "cause_number", "age")
        )
        self.bounds = np.append(ages, cells["end_age"].max())
        self.reference = int(np.searchsorted(self.series, cells["reference_series"][0]))
        self.has_gaps = cells["reference_series"][0] in self.series

        def grid(name: str) -> np.ndarray:
            return cells[name].astype(float).reshape(len(self.series), len(self.causes), len(ages))

        years, deaths = grid("person_years")[:, 0], grid("deaths")
        per_year = 1 / np.where(years > 0, years, np.nan)
        mx, ax = deaths * per_year[:, None], grid("ax")[:, 0]
        self.cells = {
            "mx": mx,
            "per_year": per_year,
            "ax": np.where(np.isnan(ax), graduated_ax(mx[:, 0], self.bounds), ax),
            "one_death": per_year * grid("likely_weight")[:, 0],
            "records": grid("linked_deaths"),
            **{name: grid(name) for name in ("own", "own_with_all")},
        }
        shares = self._placed(shares, age="band")
        pools, shares["pool"] = np.unique(shares["pool"], return_inverse=True)
        self.shares, self.signs = shares, np.sign(pools).astype(float)
        self.products = self._placed(products, age="band", other_age="other_band")

    def _placed(self, rows: Arrays, **bands: str) -> Arrays:
        """Terms with their positions, less those of ages that the table leaves out."""
        is_kept = np.all([rows[band] < self.bounds[-1] for band in bands.values()], axis=0)
        rows = {name: values[is_kept] for name, values in rows.items()}
        return rows | {
            "group": np.searchsorted(self.series, rows["series"]),
            "cause": np.searchsorted(self.causes, rows["cause_number"]),
            "is_broad": rows["cause_number"] < FIRST_FURTHER_CAUSE,
            **{
                name: np.searchsorted(self.bounds[1:], rows[b], "right")
                for name, b in bands.items()
            },
        }

    def estimates(self, spans: Arrays) -> Iterator[Rows]:
        ages = len(self.bounds) - 1
        size = max(1, BATCH_SIZE // (len(self.causes) * ages * max(ages, len(self.signs))))
        first = self.reference if self.has_gaps else 0
        others = np.delete(np.arange(len(self.series)), first)
        limits = np.searchsorted(self.bounds, np.column_stack([spans["age"], spans["end_age"]]))
        pooled = np.zeros((len(limits), len(self.series), len(self.signs)))
        for start in range(0, max(len(others), 1), size):
            # The reference leads every batch, and has its own rows in the first.
            groups, new = (
                np.append(first, others[start : start + size]),
                slice(int(start > 0), None),
            )
            cells, errors = self._batch(groups)
            own = (self.series[groups[new]], _part(cells, new, slice(None)))
            yield _table(*own, errors.part(new, slice(None)), self.bounds)
            for number, (low, high) in enumerate(limits):
                within = slice(low, high)
                of_span = (_part(cells, new, within), errors.part(new, within))
                rows, pooled[number, groups[new]] = _span(*of_span, self.bounds[low : high + 1])
                yield "span", rows | {"series": own[0]}
            if self.has_gaps:
                yield from self._gaps(self.series[groups], cells, errors)
        for (low, high), terms in zip(limits, pooled, strict=True):
            if len(self.signs) and len(others):
                pairs = {"series": self.series[:, None], "other_series": self.series}
                span = {"age": self.bounds[low], "end_age": self.bounds[high]}
                yield "covariance", pairs | span | {"variance": terms * self.signs @ terms.T}

    def _batch(self, groups: np.ndarray) -> tuple[Arrays, RateErrors]:
        places = np.full(len(self.series), -1)
        places[groups] = np.arange(len(groups))

        def of_batch(rows: Arrays) -> Arrays:
            rows = rows | {"group": places[rows["group"]]}
            is_kept = rows["group"] >= 0
            return rows if is_kept.all() else {name: one[is_kept] for name, one in rows.items()}

        cells = _part(self.cells, groups, slice(None))
        return cells, rate_errors(cells, of_batch(self.shares), of_batch(self.products), self.signs)

    def _gaps(self, series: np.ndarray, cells: Arrays, errors: RateErrors) -> Iterator[Rows]:
        """Each pair is compared over its longest run of bands in which both have a rate."""
        mx = cells["mx"][:, 0]
        has_rate = np.isfinite(mx) & ((mx > 0) | (self.bounds[1:] < OPEN_END))
        runs = [_longest_run(both) for both in has_rate[1:] & has_rate[0]]
        for low, high in sorted({*runs} - {(0, 0)}):
            groups = np.flatnonzero([True, *(run == (low, high) for run in runs)])
            chosen = slice(None) if len(groups) == len(series) else groups
            within, bounds = slice(low, high), self.bounds[low : high + 1]
            found = decompose(_part(cells, chosen, within), errors.part(chosen, within), bounds)
            keys = {"series": series[groups[1:], None, None], "cause_number": self.causes[:, None]}
            for kind, ages, starts, ends in (
                ("by_age", slice(-1), bounds[:-1], bounds[1:]),
                ("by_cause", slice(-1, None), bounds[0], bounds[-1]),
            ):
                figures = {"estimate": found[0][..., ages], "variance": found[1][..., ages]}
                yield kind, keys | figures | {"age": starts, "end_age": ends}


def _part(cells: Arrays, groups: np.ndarray | slice, ages: slice) -> Arrays:
    return {name: values[groups][..., ages] for name, values in cells.items()}


def _longest_run(flags: np.ndarray) -> tuple[int, int]:
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2).tolist()
    low, high = max(edges, key=lambda run: run[1] - run[0], default=(0, 0))
    return low, high


def _table(series: np.ndarray, cells: Arrays, errors: RateErrors, bounds: np.ndarray) -> Rows:
    mx, is_open = cells["mx"][:, 0], bounds[-1] == OPEN_END
    table = table_of(mx, bounds[:-1], cells["ax"], np.nan if is_open else bounds[-1] - bounds[-2])
    variance = errors.of_figures(ex_gradients(table, bounds))[0] if is_open else np.nan
    keys = {"series": series[:, None], "age": bounds[:-1], "end_age": bounds[1:]}
    return "table", keys | {"estimate": table.pop("ex"), "variance": variance} | table


def _span(
    cells: Arrays, errors: RateErrors, bounds: np.ndarray
) -> tuple[dict[str, Any], np.ndarray]:
    table = span_table(cells["mx"][:, 0], cells["ax"], bounds)
    gradients = ex_gradients(table, bounds)[:, :1]
    variance, pooled = errors.of_figures(gradients)
    figures = {
        "estimate": table["ex"][:, 0],
        "variance": variance[:, 0],
        "one_death": np.abs(gradients[:, 0] * cells["one_death"]).max(axis=1),
    }
    return figures | {"age": bounds[0], "end_age": bounds[-1]}, pooled[:, 0]
