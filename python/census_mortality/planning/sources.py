"""The files and tables that make up each input, with their columns matched to ours."""

import csv
import difflib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import duckdb

from census_mortality.planning.columns import (
    ALTERNATIVES,
    WITH_FURTHER_COLUMNS,
    columns_with_groups,
    input_columns,
)
from census_mortality.planning.settings import SETTINGS, Settings
from census_mortality.problems import Problem
from census_mortality.reading.columns import Shape
from census_mortality.reading.conventions import IN_UTC
from census_mortality.reading.names import normal_name
from census_mortality.reading.table import Scan

NEAR_MISS = 0.8
# The inputs whose rows name variables, and so shape the plan.
PLANNED_FROM = ("regressions", "default_groupings", "levels")


@dataclass
class Source:
    """A file or table. `texts` has the SQL for each of its columns, under our name for it."""

    name: str
    relation: str
    numbered: str
    texts: dict[str, str]
    checksum: str | None
    # The columns by which its layout picks rows.
    picked_by: list[str]


@dataclass
class Sources:
    by_input: dict[str, list[Source]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    # Inputs that were given but can't be read whole; checks across files would only mislead.
    broken: set[str] = field(default_factory=set)
    headers_seen: set[str] = field(default_factory=set)
    # The rows of each of PLANNED_FROM that is a table or a seed, under our names for its columns.
    given_rows: dict[str, list[dict[str, str]]] = field(default_factory=dict)
    folder: Path | None = None

    def columns_of(self, name: str) -> list[str]:
        return list(dict.fromkeys(c for src in self.by_input.get(name, []) for c in src.texts))

    def rows_of(self, name: str) -> list[dict[str, str]]:
        """The text of one of PLANNED_FROM. A blank, or a column that it lacks, is empty."""
        rows = list(self.given_rows.get(name, []))
        if name in self.broken:
            return []
        for source in self.by_input.get(name, []) if name not in self.given_rows else []:
            with duckdb.connect() as connection:
                query = f"select {', '.join(source.texts.values())} from {source.relation}"
                found = connection.sql(query).fetchall()
            rows += [dict(zip(source.texts, row, strict=True)) for row in found]
        columns = [column.name for column in input_columns()[name]]
        return [{column: (row.get(column) or "").strip() for column in columns} for row in rows]

    @cached_property
    def ranks(self) -> list[dict[str, str]]:
        return self.rows_of("levels")

    def refuse(self, name: str, problem: Problem) -> None:
        self.problems.append(problem)
        self.broken.add(name)

    def warn(self, file: str, warning: str) -> None:
        self.problems.append(Problem(file, warning, severity="warning"))

    def note(self, file: str, note: str, column: str | None = None) -> None:
        self.problems.append(Problem(file, note, column, severity="note"))


def add_tables(sources: Sources, request: Mapping[str, Any], settings: Settings) -> None:
    """Adds the tables that the var input_tables names, and the seeds that nothing replaces."""
    for name, table in request["tables"].items():
        if name not in input_columns():
            sources.refuse(name, Problem(SETTINGS, "names no input", "input_tables", value=name))
        elif name in sources.by_input:
            sources.refuse(name, Problem(table["name"], f"and a file are both the {name} input"))
        elif not table["headers"]:
            sources.refuse(name, Problem(table["name"], "is not a table that can be read"))
        else:
            _add_table(sources, name, table, shape_of(name, settings), settings.time_zone)
    for name in ("files", "layouts"):
        if getattr(settings, name) and not settings.data_dir:
            sources.problems.append(Problem(SETTINGS, "is for a folder of inputs", name))
    if not sources.broken:
        _check_renames(sources, settings)
    for name, seed in request["seeds"].items():
        if name not in sources.by_input:
            with Path(seed["path"]).open(encoding="utf-8-sig", newline="") as file:
                headers, *rows = filter(None, csv.reader(file))
            texts = [seed["text"].format(header) for header in headers]
            table = {"name": f"seeds/{name}.csv", "headers": headers, "texts": texts, "rows": rows}
            _add_table(sources, name, seed | table | {"relation": ""}, Shape(input_columns()[name]))


def _add_table(
    sources: Sources, name: str, table: Mapping[str, Any], shape: Shape, zone: str | None = None
) -> None:
    numbered = f"(select *, cast(null as bigint) as row_number from {table['relation']})"
    scan = Scan(table["relation"], table["headers"], list(table["texts"]), numbered)
    for position, in_zone in table.get("instants", []):
        if zone:
            scan.texts[position] = in_zone.replace("'UTC'", f"'{zone}'", 1)
        elif scan.texts[position] == in_zone and shape.kind_of(scan.headers[position]) == "date":
            scan.warn(IN_UTC, shape.name_of(scan.headers[position]))
    add_source(sources, name, table["name"], scan, table.get("checksum"), shape)
    if name in PLANNED_FROM:
        names = [shape.name_of(header) for header in scan.headers]
        sources.given_rows[name] = [dict(zip(names, row, strict=False)) for row in table["rows"]]


def shape_of(name: str, settings: Settings) -> Shape:
    """An input's columns, under the var column_names: {theirs: ours}, for all or by input."""
    own = settings.column_names.get(name)
    shared = {theirs: ours for theirs, ours in settings.column_names.items() if type(ours) is str}
    renames = shared | (own if isinstance(own, dict) else {})
    return Shape(
        columns_with_groups(name, settings.registration_groups),
        {normal_name(theirs): normal_name(str(ours)) for theirs, ours in renames.items()},
    )


def add_source(
    sources: Sources, name: str, shown: str, scan: Scan, checksum: str | None, shape: Shape
) -> None:
    sources.problems += [replace(remark, file=shown) for remark in scan.remarks]
    sources.headers_seen |= set(map(normal_name, scan.headers))
    texts: dict[str, str] = {}
    for header, text in zip(scan.headers, scan.texts, strict=True):
        column = shape.name_of(header)
        # A life table's lx and Lx differ only in case, but neither is read.
        if column in texts and (column in shape.names or name in WITH_FURTHER_COLUMNS):
            sources.refuse(name, Problem(shown, "has this column twice", column))
        elif column:
            texts[column] = text
        if normal_name(header) in shape.renames:
            sources.note(shown, f"from the column {header}", column)

    lacking = shape.lacking(scan.headers)
    lacking += [" or ".join(pair) for pair in ALTERNATIVES.get(name, []) if not texts.keys() & pair]
    for column in lacking:
        found = ", ".join(scan.headers)[:300]
        sources.refuse(
            name,
            Problem(
                shown,
                f"lacks this required column. It has: {found}. "
                "The var column_names maps other names to ours",
                column,
            ),
        )
    for column in texts.keys() - shape.names if not lacking else []:
        unused = [other for other in shape.names if other not in texts]
        # "count" is too unlike n to be found by spelling, and to miss it changes every figure.
        close = ["n"] if column in ("count", "freq", "frequency") and "n" in unused else []
        if close := close or difflib.get_close_matches(column, unused, 1, NEAR_MISS):
            sources.warn(shown, f"has a column {column}, which is not read as {close[0]}")
    picked_by = {shape.name_of(column) for column in (*shape.layout.keep, *shape.layout.drop)}
    source = Source(shown, scan.relation, scan.numbered, texts, checksum, sorted(picked_by))
    sources.by_input.setdefault(name, []).append(source)


def _check_renames(sources: Sources, settings: Settings) -> None:
    for key, value in settings.column_names.items():
        if isinstance(value, dict) and key not in input_columns():
            sources.problems.append(Problem(SETTINGS, "names no input", "column_names", value=key))
        for theirs in value if isinstance(value, dict) else [key]:
            if normal_name(theirs) not in sources.headers_seen:
                problem = "names a column that no input has; write it as {yours: ours}"
                sources.problems.append(Problem(SETTINGS, problem, "column_names", value=theirs))
