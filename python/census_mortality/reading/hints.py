"""Guesses the layout of a file that lacks an input's columns, for the refusal to suggest."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from census_mortality.reading.columns import Shape
from census_mortality.reading.headers import Header, filled, looks_like, wide_header
from census_mortality.reading.layout import Layout
from census_mortality.reading.table import Row

MEASURE = re.compile(r".*\b(deaths?|population|exposures?|person.years|n?[qm]x)\b.*", re.IGNORECASE)


def likely_layout(head: Sequence[Row], headers: Sequence[str], shape: Shape) -> tuple[str, Any]:
    """What the file looks like, and the layout for it; or no words, if nothing fits."""
    keys = [
        name
        for name in ("period", "year", "cohort", "sex", "age", "age_at_census")
        if name in shape.names
    ]
    pairs = [[upper, lower] for upper in keys for lower in keys if upper != lower]
    for across in [*pairs, *([key] for key in keys)] if not shape.layout.across else []:
        header = wide_header(head, replace(shape, layout=Layout(across=across)))
        if header and _is_convincing(header, head, across):
            layout = {"across": across if across[1:] else across[0]}
            what = f"a wide table, with {' and '.join(across)} across the columns"
            return what, layout | _labels(header, head, [k for k in keys if k not in across])

    lacking = shape.lacking(headers)
    records = [cells for _, cells in head[1:] if len(cells) == len(headers) and cells != headers]
    for position, name in enumerate(headers if {*lacking} - {*keys} else []):
        values = sorted({cells[position] for cells in records} - {""})
        if name and (measures := [*filter(MEASURE.fullmatch, values)]):
            wanted = "death" if "deaths" in lacking else "pop|expo|person|qx"
            measure = next((m for m in measures if re.search(wanted, m.lower())), measures[0])
            what = (
                f"a table whose column {name} names the measure. Give it as both mortality_counts "
                "and populations, each with its own rows and column_names"
            )
            return what, {"keep": {name: measure}}
    has_sexes = any(re.match("(?i)(fe)?male", cell) for _, cells in head for cell in cells)
    if "sex" in lacking and "deaths" in map(shape.name_of, headers) and not has_sexes:
        return "a table with no sex, which may be of both together", {"add": {"sex": "all"}}
    return "", None


def _is_convincing(header: Header, head: Sequence[Row], across: Sequence[str]) -> bool:
    said = list(header.spread.values())
    fits = [all(map(looks_like, across, texts)) for texts in said]
    is_first = all(len(filled(cells)) < len(said) for _, cells in head[: header.start])
    numbers = [int(found[0]) for texts in said if (found := re.search(r"\d+", texts[-1]))]
    return (
        is_first
        and sum(fits) >= max(2, 0.8 * len(said))
        and len({*map(tuple, said)}) == len(said)
        and (len(across) == 1 or all(len({*row}) < len(said) for row in zip(*said, strict=True)))
        and (len(across) > 1 or numbers in (sorted(numbers), sorted(numbers)[::-1]))
    )


def _mostly(variable: str, values: Sequence[str]) -> bool:
    return sum(looks_like(variable, value) for value in values) >= 0.8 * len(values)


def _labels(header: Header, head: Sequence[Row], keys: list[str]) -> dict[str, Any]:
    """Names for the columns of labels, from their values, and those that need filling."""
    first = min(header.spread)
    records = [cells for _, cells in head[header.end :] if filled(cells[first:])]
    down, fill = [], []
    for position, name in enumerate(header.names[:first]):
        values = filled([cells[position] for cells in records])
        fitting = [k for k in keys if values and _mostly(k, values)]
        is_own_name = name.strip() and not (fitting and re.search(r"age|year|sex", name.lower()))
        if values:
            down.append(name if is_own_name else (fitting or ["population_group"])[0])
            fill += down[-1:] * (len(values) < len(records))
    named = {"down": down} if down != header.names[:first] else {}
    lone = [filled(cells) for _, cells in head if len(filled(cells)) == 1]
    has_blocks = "sex" not in down and any(looks_like("sex", cell) for [cell] in lone)
    blocks = {"headings": "sex"} if has_blocks and "sex" in keys else {}
    return named | ({"fill": fill} if fill else {}) | blocks
