"""Each level's life table from its own deaths, its partial life expectancies, and its gap.

The rows that come back are of five kinds:

    table       a band's functions; the estimate is ex
    span        the life expectancy from age to end_age
    covariance  between that life expectancy and another group's, through strata and clusters
    by_age      what a cause adds to the gap, in the band that starts at age
    by_cause    the same, from age to end_age
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from census_mortality.frames import Arrays, gathered, rows_between, sorted_numbers
from census_mortality.life_tables.batches import Batch, batches
from census_mortality.life_tables.decomposition import decompose
from census_mortality.life_tables.populations import table_of
from census_mortality.life_tables.rate_errors import sparse_variance
from census_mortality.life_tables.routine import FUNCTIONS
from census_mortality.life_tables.spans import OPEN_END, ex_gradients, span_table

GROUP_COLUMNS = {
    "kind": "varchar",
    **dict.fromkeys(("group_id", "other_group_id", "cause_number", "age", "end_age"), "int"),
    **dict.fromkeys(("estimate", "variance", "one_death", "sparse_variance"), "double"),
    **dict.fromkeys(FUNCTIONS[:-1], "double"),
}

Rows = tuple[str, dict[str, Any]]


def group_estimates(cells: Any, spans: Any, block_rows: Any, products: Any) -> pd.DataFrame:
    """From the tables that the model int_gaps__life_table_fits reads."""
    listed = cells.select("group_id").distinct()
    block_rows, products = (
        sorted_numbers(terms.join(listed, "group_id", "semi"), "group_id")
        for terms in (block_rows, products)
    )
    cells = sorted_numbers(cells, "variable_number, group_id, cause_number, age")
    spans = sorted_numbers(spans.select("variable_number, age, end_age").distinct(), "1, 2, 3")
    found: list[Rows] = []
    by_block = defaultdict(list)
    for batch in batches(cells, block_rows, products):
        found += [_table(batch), *_gaps(batch)]
        own = rows_between(spans, "variable_number", batch.variables[0])
        for span in zip(own["age"], own["end_age"], strict=True):
            ages = slice(*np.searchsorted(batch.bounds, span))
            rows, gradients = _span(batch, ages)
            found.append(rows)
            for level, terms in enumerate(batch.errors.by_block):
                if batch.is_new[level] and len(terms.signs):
                    of_span = terms.part(ages).of_figure(gradients[level])
                    entry = batch.group_ids[level], of_span, terms.signs
                    by_block[batch.variables[level], *span].append(entry)
    found += (_covariances(levels, *span) for (_, *span), levels in by_block.items())
    return gathered(found, "kind", GROUP_COLUMNS)


def _part(cells: Arrays, levels: np.ndarray, ages: slice) -> Arrays:
    return {name: values[levels][..., ages] for name, values in cells.items()}


def _of_new(batch: Batch, figures: Arrays) -> Arrays:
    return {name: values[batch.is_new] for name, values in figures.items()}


def _table(batch: Batch) -> Rows:
    cells, bounds = batch.cells, batch.bounds
    last_width = np.nan if bounds[-1] == OPEN_END else bounds[-1] - bounds[-2]
    table = table_of(cells["mx"][:, 0], bounds[:-1], cells["ax"], last_width)
    variance = np.full_like(table["ex"], np.nan)
    if bounds[-1] == OPEN_END:
        gradients = ex_gradients(table, bounds)
        effects = gradients * np.nan_to_num(cells["one_death"][:, None])
        variance = batch.errors.of_figures(gradients)
        variance += sparse_variance(effects, cells["unseen"][:, :1])
    table["mx"] = cells["observed_mx"]
    figures = {
        "group_id": batch.group_ids[:, None],
        "estimate": table.pop("ex"),
        "variance": variance,
    }
    return "table", _of_new(batch, figures | table) | {"age": bounds[:-1], "end_age": bounds[1:]}


def _span(batch: Batch, ages: slice) -> tuple[Rows, np.ndarray]:
    """The rows, and each level's gradient on its rates at these ages."""
    cells = {name: values[..., ages] for name, values in batch.cells.items()}
    bounds = batch.bounds[ages.start : ages.stop + 1]
    table = span_table(cells["mx"][:, 0], cells["ax"], bounds)
    gradients = ex_gradients(table, bounds)[:, :1]
    variance = batch.errors.of_figures(gradients, ages)
    effects = gradients[:, 0] * cells["one_death"]
    figures = {
        "group_id": batch.group_ids,
        "estimate": table["ex"][:, 0],
        "variance": variance[:, 0],
        "one_death": np.abs(effects).max(axis=1),
        "sparse_variance": sparse_variance(effects, cells["unseen"][:, 0]),
    }
    rows = _of_new(batch, figures) | {"age": bounds[0], "end_age": bounds[-1]}
    return ("span", rows), gradients[:, 0]


def _covariances(levels: list[tuple[int, np.ndarray, np.ndarray]], age: int, end_age: int) -> Rows:
    group_ids, terms, signs = map(np.array, zip(*levels, strict=True))
    pairs = {
        "group_id": group_ids[:, None],
        "other_group_id": group_ids,
        "age": age,
        "end_age": end_age,
    }
    return "covariance", pairs | {"variance": (terms * signs) @ terms.T}


def _gaps(batch: Batch) -> Iterator[Rows]:
    """Each pair is compared over its longest run of bands in which both have a rate."""
    mx = batch.cells["mx"][:, 0]
    has_rate = np.isfinite(mx) & ((mx > 0) | (batch.bounds[1:] < OPEN_END))
    is_compared = batch.references != np.arange(len(mx))
    runs = _longest_runs(has_rate & has_rate[batch.references] & is_compared[:, None])
    for low, high in np.unique(runs[runs[:, 1] > runs[:, 0]], axis=0):
        levels = np.flatnonzero((runs == (low, high)).all(axis=1))
        references, ages, bounds = (
            batch.references[levels],
            slice(low, high),
            batch.bounds[low : high + 1],
        )
        estimates, variances = decompose(
            (_part(batch.cells, levels, ages), _part(batch.cells, references, ages)),
            (batch.errors.part(levels, ages), batch.errors.part(references, ages)),
            bounds,
        )
        keys = {
            "group_id": batch.group_ids[levels, None, None],
            "cause_number": batch.causes[:, None],
        }
        for kind, chosen, starts, ends in (
            ("by_age", slice(-1), bounds[:-1], bounds[1:]),
            ("by_cause", slice(-1, None), bounds[0], bounds[-1]),
        ):
            figures = {"estimate": estimates[..., chosen], "variance": variances[..., chosen]}
            yield kind, keys | figures | {"age": starts, "end_age": ends}


def _longest_runs(flags: np.ndarray) -> np.ndarray:
    """Where the first of each row's longest runs starts, and where it ends."""
    places = np.arange(1, flags.shape[1] + 1)
    lengths = places - np.maximum.accumulate(np.where(flags, 0, places), axis=1)
    ends = lengths.argmax(axis=1) + 1
    return np.column_stack([ends - lengths.max(axis=1), ends])
