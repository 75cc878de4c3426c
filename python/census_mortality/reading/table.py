"""A file's table as SQL, and the clean copy that DuckDB reads in the place of an awkward file."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from census_mortality import limits
from census_mortality.problems import Problem, UnreadableError
from census_mortality.quoting import sql_path, sql_text

ROWS_SEARCHED_FOR_HEADER = 100
CELLS_PER_CHUNK = 2_000_000

Row = tuple[int, Sequence[str]]


class Merged(str):
    """A workbook's cell that shows the value of one above it."""


@dataclass
class Scan:
    """SQL that reads a file: its relation, and an expression for each column as text."""

    relation: str
    headers: list[str]
    texts: list[str]
    # A second relation, slower to read, that also has the column row_number.
    numbered: str
    # The separator where numbers were typed by a locale's rules; None where they are plain.
    locale_separator: str | None = None
    # What its text was decoded from, where the var encoding could have a say.
    encoding: str | None = None
    # Its warnings and notes, to which the planner adds the file's name.
    remarks: list[Problem] = field(default_factory=list)
    # Its first rows as they stand, titles and all, if they were read in turn.
    head: list[Row] = field(default_factory=list)

    def warn(self, text: str, column: str | None = None, value: str | None = None) -> None:
        self.remarks.append(Problem("", text, column, value=value, severity="warning"))

    def note(self, text: str, column: str | None = None) -> None:
        self.remarks.append(Problem("", text, column, severity="note"))

    def rows(self) -> Iterator[Row]:
        """The header, and then each row."""
        yield 0, self.headers
        texts = ", ".join(f"coalesce({text}, '')" for text in self.texts)
        with duckdb.connect() as connection:
            connection.execute(f"select row_number, {texts} from {self.numbered}")
            while chunk := connection.fetchmany(CELLS_PER_CHUNK // 100 // len(self.texts) + 1):
                yield from ((int(number), cells) for number, *cells in chunk)


def with_row_numbers(relation: str, rows_before: int) -> str:
    return f"(select *, row_number() over () + {rows_before} as row_number from {relation})"


def read_csv_sql(path: Path, names: Sequence[str], separator: str = ",", skip: int = 0) -> str:
    """A call of DuckDB's reader that leaves it nothing to guess.

    Detection stays on only because without it DuckDB takes any file to have 42 rows, and plans
    its joins accordingly.
    """
    types = ", ".join(f"'{name}': 'varchar'" for name in names)
    compression = "gzip" if path.suffix.lower() == ".gz" else "none"
    return (
        f"read_csv({sql_path(path)}, header = false, skip = {skip}, comment = '', "
        f"delim = {sql_text(separator)}, quote = '\"', escape = '\"', hive_partitioning = false, "
        f"compression = '{compression}', columns = {{{types}}})"
    )


def check_width(width: int) -> None:
    if width > limits.COLUMNS:
        raise UnreadableError(f"has {width:,} columns, and the limit is {limits.COLUMNS:,}")


def stage_table(headers: list[str], rows: Iterable[Row], staged: Path) -> Scan:
    """Write rows that all fit the header, each with its number in the user's file."""
    with staged.open("w", encoding="utf-8", newline="") as file:
        # DuckDB takes its line end from the first line, so that holds no text of the user's.
        csv.writer(file).writerow(["row_number", *range(len(headers))])
        header_size = file.tell()
        csv.writer(file).writerows((number, *cells) for number, cells in rows)
    texts = [f"c{position}" for position in range(len(headers))]
    relation = read_csv_sql(staged, ["row_number", *texts], skip=1)
    if staged.stat().st_size == header_size:  # which DuckDB's reader would refuse
        blanks = ", ".join(f"'' as {name}" for name in ["row_number", *texts])
        relation = f"(select {blanks} where false)"
    return Scan(relation, headers, texts, numbered=relation)
