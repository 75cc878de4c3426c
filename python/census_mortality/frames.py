"""The two ends of a Python model: reading its tables, and returning one with fixed types."""

import math
import zlib
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from duckdb import ColumnExpression, ConstantExpression
from threadpoolctl import threadpool_limits

Arrays = dict[str, np.ndarray]
NUMBER_TYPES = {"int": "Int64", "bigint": "Int64", "double": "float64"}


def use_one_core() -> None:
    """The matrices are small, and BLAS's idle threads would spin on the cores of other models."""
    threadpool_limits(1, "blas")


def only_row(relation: Any) -> dict[str, Any]:
    [row] = relation.fetchall()
    return dict(zip(relation.columns, row, strict=True))


def rows_where(relation: Any, **values: object) -> Any:
    for column, value in values.items():
        relation = relation.filter(ColumnExpression(column) == ConstantExpression(value))
    return relation


def with_intervals(names: Iterable[str]) -> list[str]:
    return [name + suffix for name in names for suffix in ("", "_low", "_high")]


def stacked(frames: Iterable[pd.DataFrame], columns: Iterable[str]) -> pd.DataFrame:
    """Frames end to end, with exactly these columns even when there are no rows."""
    filled = [frame for frame in frames if len(frame)]
    whole = pd.concat(filled, ignore_index=True) if filled else pd.DataFrame()
    return whole.reindex(columns=list(columns))


def typed_table(session: Any, frame: pd.DataFrame, types: Mapping[str, str]) -> Any:
    """A relation with these SQL types, which pandas can't promise for empty or all-null columns.

    NaN and infinity become null.
    """
    columns = [
        f"case when isfinite(cast({name} as double)) then cast({name} as double) end as {name}"
        if kind == "double"
        else f"cast({name} as {kind}) as {name}"
        for name, kind in types.items()
    ]
    plain = stacked([frame], types)
    for name, kind in types.items():
        # DuckDB can fail on a long column of objects that mixes floats with NumPy's integers.
        if kind in NUMBER_TYPES:
            plain[name] = plain[name].astype(NUMBER_TYPES[kind])
        else:
            plain[name] = plain[name].astype(object).where(plain[name].notna(), None)
    return session.from_df(plain).project(", ".join(columns))


def arrays_of(relation: Any) -> Arrays:
    """Rows of a table as plain arrays, which are far quicker than a frame to cut many times."""
    return {name: column.to_numpy() for name, column in relation.df().items()}


def sorted_numbers(relation: Any, order: str) -> Arrays:
    """The same for a table of numbers alone, in order. A null becomes NaN."""
    return {
        name: np.ma.filled(column.astype(float), np.nan)
        if np.ma.is_masked(column)
        else column.view(np.ndarray)
        for name, column in relation.order(order).fetchnumpy().items()
    }


def rows_between(rows: Arrays, column: str, first: int, last: int | None = None) -> Arrays:
    """Of rows in order of that column, those from one value to another, or of the one."""
    keys = rows[column]
    ends = np.array([first, (first if last is None else last) + 1], keys.dtype)
    start, stop = np.searchsorted(keys, ends)
    return {name: values[start:stop] for name, values in rows.items()}


def gathered(
    blocks: Sequence[tuple[str, Mapping[str, Any]]], kind: str, columns: Iterable[str]
) -> pd.DataFrame:
    """Many small blocks of rows as one frame. Each has its value of the column `kind`, and arrays
    of numbers that broadcast together."""
    shapes = [np.broadcast(*block.values()).shape for _, block in blocks]
    sizes = np.array([math.prod(shape) for shape in shapes], int)
    filled = {name: np.full(sizes.sum(), np.nan) for name in columns if name != kind}
    for (_, block), shape, end, size in zip(blocks, shapes, sizes.cumsum(), sizes, strict=True):
        for name, values in block.items():
            filled[name][end - size : end].reshape(shape)[...] = values
    kinds = np.array([name for name, _ in blocks], object).repeat(sizes)
    return pd.DataFrame({kind: kinds} | filled, copy=False)


def seeded(seed: int | str, *names: object) -> np.random.Generator:
    """A generator of its own for each named job, so that no job's draws depend on another's."""
    return np.random.default_rng([int(seed), zlib.crc32(repr([str(n) for n in names]).encode())])
