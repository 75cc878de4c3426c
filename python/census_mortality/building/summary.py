"""The table input_summary, as about a screen of text."""

import re
import textwrap
from itertools import groupby
from pathlib import Path
from typing import Any

import duckdb

WIDTH = 120
MOST_VALUES, FEW, MOST_CODES = 12, 6, 3
YEARS = ("cohort", "period", "year")
WHOLE, FILE, OUTPUTS = "(all)", "(file)", "(outputs)"


def summary_text(database: Path) -> str:
    with duckdb.connect(database) as connection:
        rows = connection.sql("from main.input_summary").fetchall()
        [(is_synthetic,)] = connection.sql("select synthetic from main.build_info").fetchall()
    inputs = "synthetic demo's inputs" if is_synthetic else "inputs"
    lines = [f"How the {inputs} were read. Counts in parentheses are of rows."]
    for name, of_input in groupby(rows, lambda row: row[0]):
        columns = {key: list(found) for key, found in groupby(of_input, lambda row: row[1])}
        lines += _outputs(columns[WHOLE]) if name == OUTPUTS else _input(name, columns)
    return "\n".join(lines)


def _input(name: str, columns: dict[str, list[Any]]) -> list[str]:
    """Columns with little to say share the input's own line."""
    [(*_, rows, people, remark)] = columns.pop(WHOLE)
    files = columns.pop(FILE)
    names = ", ".join(file[2] for file in files[:FEW]) + ", ..." * (len(files) > FEW)
    heading = [f"{name}: {names}", f"{rows or 0:,} row{'s' * (rows != 1)}", people]
    lines = [f"{file}: {note}" for _, _, file, _, _, note in files if note] + [remark]
    unused = [column for column, (first, *_) in columns.items() if first[4] == "unused"]
    for column, ((*_, span, note), *values) in columns.items():
        if column in YEARS and values:
            years = sorted({value[4] for value in values})
            parts = [f"{len(years)} from {span}" if len(years) > FEW else ", ".join(years), note]
        else:
            parts = [span, _values(values, (note or "").startswith("reference")), note]
        text = "; ".join(filter(None, parts))
        if text and column not in unused:
            is_short = not note and (column in YEARS or not values)
            heading += [f"{column} {text}"] * is_short
            lines += [f"{column}: {text}"] * (not is_short)
    lines += ["Unused: " + ", ".join(unused)] * bool(unused)
    return [_line(*heading, indent=0), *(_line(line) for line in lines if line)]


def _values(rows: list[Any], is_compared: bool) -> str:
    """Each meaning, with its rows and the codes that gave it. One with a note is always shown."""
    meanings: dict[str, list[Any]] = {}
    for _, _, value, count, read_as, note in rows:
        meanings.setdefault(read_as, []).append((value, count, note))
    texts = {read_as: _meaning(read_as, values) for read_as, values in meanings.items()}
    most = 2 * MOST_VALUES if is_compared else MOST_VALUES if len(texts) <= MOST_VALUES else FEW
    shown = [
        text
        for position, (read_as, text) in enumerate(texts.items())
        if position < most or read_as == "missing" or any(n for *_, n in meanings[read_as])
    ][: 3 * MOST_VALUES]
    return ", ".join(shown) + f", and {len(texts) - len(shown)} more" * (len(texts) > len(shown))


def _meaning(read_as: str, values: list[Any]) -> str:
    if len(values) == 1 or all(value.lower() == read_as.lower() for value, *_ in values):
        code = f"{values[0][0] or 'blank'} = " * (values[0][0].lower() != read_as.lower())
        return f"{code}{read_as} ({sum(count for _, count, _ in values):,})"
    codes = [f"{value or 'blank'} ({count:,})" for value, count, _ in values[:MOST_CODES]]
    more = f" | {len(values) - MOST_CODES} more" * (len(values) > MOST_CODES)
    return f"[{' | '.join(codes)}{more}] = {read_as}"


def _outputs(rows: list[Any]) -> list[str]:
    made = [table for _, _, table, _, read_as, _ in rows if read_as == "yes"]
    # What an output needs is shown only where that is one thing.
    others = [
        table + f" ({note})" * (" and " not in note and " or " not in note)
        for _, _, table, _, read_as, note in rows
        if read_as == "no"
    ]
    lines = [_line("These inputs allow: " + (", ".join(made) or "nothing"), indent=0)]
    return lines + [_line("They don't allow: " + ", ".join(others), indent=0)] * bool(others)


def _line(*parts: str | None, indent: int = 2) -> str:
    # A label's control characters could steer the terminal.
    text = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", "; ".join(filter(None, parts)))
    return textwrap.fill(
        text,
        WIDTH,
        initial_indent=" " * indent,
        subsequent_indent=" " * (indent + 4),
        break_on_hyphens=False,
    )
