"""Builds simulated inputs, and scores estimates against the truth."""

import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from joblib import Parallel, delayed

from benchmarks.running import build, query

Scenario = TypeVar("Scenario")
# A build of a thousand cohorts needs more than the default.
MEMORY = "7GB"


@contextmanager
def built(tables: Mapping[str, pd.DataFrame], select: str, **settings: Any) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as name:
        inputs, out = Path(name) / "inputs", Path(name) / "out.duckdb"
        inputs.mkdir()
        for table, rows in tables.items():
            rows.to_csv(inputs / f"{table}.csv", index=False)
        build(inputs, out, select, "--memory", MEMORY, **settings)
        yield out


def side_by_side(database: Path, figures: Iterable[tuple[str, str, str, float]]) -> pd.DataFrame:
    """Estimates beside their truths, from each figure's name, column, table and rows, and truth."""
    queries = (
        f"select '{name}' as figure, {column} as estimate, {column}_low as low, "
        f"{column}_high as high, {truth}::double as truth from {rows}"
        for name, column, rows, truth in figures
    )
    return query(database, " union all ".join(queries))


def coverage(estimates: pd.DataFrame) -> pd.DataFrame:
    """By figure, from rows of estimate, low, high and truth. A null estimate is counted apart,
    and a null upper limit is no limit."""
    given = estimates.dropna(subset="estimate")
    holds = given.truth.between(given.low, given.high.fillna(np.inf))
    scores = {
        "coverage": 100 * holds.groupby(given.figure, sort=False).mean(),
        "intervals": given.groupby("figure").size(),
        "nulls": estimates.estimate.isna().groupby(estimates.figure).sum(),
    }
    return pd.DataFrame(scores, index=estimates.figure.unique())


def bias(estimates: pd.DataFrame) -> pd.Series:
    """By figure, the largest error of a noise-free cohort's estimates, in percent."""
    errors = 100 * (estimates.estimate / estimates.truth - 1)
    return errors.groupby(estimates.figure, sort=False).agg(
        lambda e: e.iloc[e.abs().argsort().iloc[-1]]
    )


def print_grid(
    scenarios: Mapping[str, Scenario], score: Callable[[Scenario], pd.DataFrame]
) -> None:
    """A Markdown table of figures by scenario for each kind of score. Two scenarios run at once."""
    scores = Parallel(2, batch_size=1)(delayed(score)(one) for one in scenarios.values())
    grid = pd.concat(dict(zip(scenarios, scores, strict=True)), axis=1)
    for kind in grid.columns.unique(1):
        print(f"\n| {kind} | {' | '.join(grid.xs(kind, axis=1, level=1))} |")
        for figure, row in grid.xs(kind, axis=1, level=1).iterrows():
            digits = 0 if kind in ("intervals", "nulls") else 1
            cells = ("" if pd.isna(value) else f"{value:.{digits}f}" for value in row)
            print(f"| {figure} | {' | '.join(cells)} |", flush=True)
