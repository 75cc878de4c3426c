"""The table input_summary, as about a screen of text."""

import re
import textwrap
from itertools import groupby
from pathlib import Path
from typing import Any

import duckdb

WIDTH = 110
MOST_VALUES = 12
YEARS = ("cohort", "period", "year")
WHOLE, FILE, OUTPUTS = "(all)", "(file)", "(outputs)"


def summary_text(database: Path) -> str:
    with duckdb.connect(database) as connection:
        rows = connection.sql("from main.input_summary").fetchall()
    lines = ["How the inputs were read. Counts in brackets are of rows."]
    for name, of_input in groupby(rows, lambda row: row[0]):
        columns = {key: list(found) for key, found in groupby(of_input, lambda row: row[1])}
        lines += _outputs(columns[WHOLE]) if name == OUTPUTS else _input(name, columns)
    return "\n".join(lines)


def _input(name: str, columns: dict[str, list[Any]]) -> list[str]:
    [(*_, rows, read_as, note)] = columns.pop(WHOLE)
    files = columns.pop(FILE)
    names = ", ".join(file[2] for file in files[:MOST_VALUES]) + ", ..." * (
        len(files) > MOST_VALUES
    )
    lines = [_line(f"{name}: {names}; {rows or 0:,} rows", read_as, note, indent=0)]
    lines += [_line(f"{file}: {note}") for _, _, file, _, _, note in files if note]
    plain, unused = [], []
    for column, ((*_, span, note), *values) in columns.items():
        listed = _values(values)
        if column in YEARS and len(values) > MOST_VALUES:
            listed = f"{len(values)} from {span}"
        elif span and column not in YEARS and span != "unused":
            listed = "; ".join(filter(None, [span, listed]))
        if span == "unused":
            unused.append(column)
        elif values or note:
            lines.append(_line(f"{column}: " + "; ".join(filter(None, [listed, note]))))
        elif span:
            plain.append(f"{column} {span}")
    lines += [_line("; ".join(plain))] * bool(plain)
    return lines + [_line("Unused: " + ", ".join(unused))] * bool(unused)


def _values(rows: list[Any]) -> str:
    """Each meaning, with its rows and the codes that gave it. Those with a note are always shown."""
    meanings: dict[str, list[Any]] = {}
    for _, _, value, count, read_as, note in rows:
        meanings.setdefault(read_as, []).append((value, count, note))
    texts = {}
    for read_as, values in meanings.items():
        codes = [value or "blank" for value, *_ in values if value.lower() != read_as.lower()]
        listed = " | ".join(codes[:3]) + " | ..." * (len(codes) > 3)
        total = sum(count for _, count, _ in values)
        texts[read_as] = f"{listed} = " * bool(codes) + f"{read_as} ({total:,})"
    shown = [
        text
        for position, (read_as, text) in enumerate(texts.items())
        if position < MOST_VALUES or read_as == "missing" or any(n for *_, n in meanings[read_as])
    ][: 2 * MOST_VALUES]
    return ", ".join(shown) + f", and {len(texts) - len(shown)} more" * (len(texts) > len(shown))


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
