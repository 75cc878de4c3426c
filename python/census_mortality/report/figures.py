"""A figure as plain data. The page draws its chart, its table and its CSV from the same rows."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import inf
from typing import Any, NamedTuple

from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import Estimate, estimate
from census_mortality.report.source import Row

RATE = "Deaths per 100,000 person-years"
# The order in which a reader's picks narrow the views.
PICKS = ("data", "variable", "group", "show", "cohort", "sex", "ages")
# The note of a weight's misses advises the analyst, in code names that the page does not use.
ADVICE = re.compile(r"The weight w_\w+ misses (.+? by more than chance), so .*?use w_\w+")


class Mark(NamedTuple):
    """A point or a bar. `at` is where its `place` stands on the axis, if that is a number."""

    series: str
    place: str
    estimate: Estimate
    colour: str
    note: str | None = None
    at: float | None = None
    # Further cells, for the table alone.
    more: Sequence[object] = ()


@dataclass
class View:
    """What a figure shows for one set of a reader's picks. With no `plot`, it is a table."""

    picks: dict[str, str]
    title: str
    about: str
    headings: Sequence[str]
    rows: list[list[object]]
    plot: dict[str, Any] | None = None


@dataclass
class Figure:
    name: str
    guide: str
    views: list[View] = field(default_factory=list)

    def opening(self, preferred: Mapping[str, list[str]]) -> View:
        """The view that assets/page.js shows first, whose title a page without JavaScript has."""
        left = self.views
        for name in PICKS:
            values = list(dict.fromkeys(view.picks.get(name) for view in left))
            if name == "cohort":
                values = sorted(values, key=lambda year: (year is None, year), reverse=True)
            chosen = next((one for one in preferred.get(name, []) if one in values), values[0])
            left = [view for view in left if view.picks.get(name) == chosen]
        return left[0]


def figure(name: str, guide: str, views: Iterable[View | None]) -> Figure:
    shown = [view for view in views if view and view.rows]
    for row in (row for view in shown for row in view.rows if isinstance(row[-1], str)):
        row[-1] = ADVICE.sub(r"These weights miss \1", str(row[-1]))
    return Figure(name, guide, shown)


def chart(
    kind: str,
    picks: dict[str, str],
    title: str,
    about: str,
    headings: Sequence[str],
    marks: list[Mark],
    **plot: Any,
) -> View | None:
    """`headings` are those of the series, the place, the estimate and any further cells.
    assets/charts.js has the kinds, and what `plot` may hold."""
    if all(mark.estimate.value is None for mark in marks):
        return None
    series, place, value, *more = headings
    columns = [series, place, value, "Lower 95% limit", "Upper 95% limit", *more, "Note"]
    blanks = [None] * len(more)
    rows = [[m.series, m.place, *m.estimate, *(m.more or blanks), m.note] for m in marks]
    colours = [mark.colour for mark in marks]
    drawn: dict[str, object] = {
        "kind": kind,
        "colours": colours if len({*colours}) > 1 else colours[:1],
    }
    if any(mark.at is not None for mark in marks):
        drawn["at"] = cells(mark.at for mark in marks)
    return View(picks, title, about, columns, [cells(row) for row in rows], drawn | plot)


def table(
    picks: dict[str, str],
    title: str,
    about: str,
    headings: Sequence[str],
    rows: Iterable[Iterable[object]],
) -> View:
    return View(picks, title, about, headings, [cells(row) for row in rows])


def cells(values: Iterable[object]) -> list[object]:
    """Seven figures keep a page small, and large counts stay whole."""
    return [
        (round(value) if abs(value) >= 1e6 else float(f"{value:.7g}"))
        if type(value) is float
        else value
        for value in values
    ]


def level_marks(
    bulletin: Bulletin, rows: list[Row], column: str, series: str = "", more: Sequence[str] = ()
) -> list[Mark]:
    """The total, and then each level: in their own order, or else from the highest figure down."""
    words, variable = bulletin.words, rows[0].variable
    if not words.has_order(variable, (row.level for row in rows)):
        rows = sorted(
            rows, key=lambda row: (row.level == "missing", _descending(estimate(row, column)))
        )
    return [
        Mark(
            series,
            words.level(variable, row.level),
            estimate(row, column),
            bulletin.palette.of(variable, row.level),
            getattr(row, "note", None),
            more=[getattr(row, name, None) for name in more],
        )
        for row in sorted(rows, key=lambda row: row.level != "all")
    ]


def _descending(figure: Estimate) -> float:
    return inf if figure.value is None else -figure.value


def latest(rows: list[Row]) -> list[Row]:
    """Each variable's last cohort, for figures that would make the page too large in all."""
    last: dict[tuple[object, str], int] = {}
    for row in rows:
        last[row.study, row.variable] = max(row.cohort, last.get((row.study, row.variable), 0))
    return [row for row in rows if row.cohort == last[row.study, row.variable]]


def band(row: Row) -> str:
    if row.width is None:
        return f"{row.age}+"
    return str(row.age) if row.width == 1 else f"{row.age}–{row.age + row.width - 1:g}"


def middle(row: Row) -> float:
    return row.age + (row.width or 5) / 2
