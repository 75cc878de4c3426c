"""Plotly figures as plain data, with one variant for each cohort, sex and option of a chart."""

import html
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd
from plotly.colors import sample_colorscale

from census_mortality.frames import Arrays, with_intervals

# Okabe and Ito's palette, less its yellow, which is faint on white.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
SYMBOLS = ("circle", "square", "diamond", "triangle-up", "cross", "x", "star")
DASHES = ("solid", "dash", "dot", "dashdot")
LEVEL_ORDER = ("highest", "high", "medium", "low", "lowest", "never", "former", "current")
VARIABLE_ORDER = ("ethnicity", "deprivation", "income", "smoking")
PICKS = ["cohort", "sex", "option"]

Figure = dict[str, Any]


@dataclass
class Chart:
    title: str
    guide: str
    variants: list[dict[str, Any]]


@dataclass
class Table:
    title: str
    guide: str
    rows: pd.DataFrame


def chart(
    title: str, guide: str, rows: pd.DataFrame, draw: Callable[[pd.DataFrame], Figure]
) -> Chart:
    """One figure for each combination of those of PICKS that `rows` has."""
    picks = [name for name in PICKS if name in rows]
    variants = [
        {**dict(zip(picks, map(str, key), strict=True)), **draw(part)}
        for key, part in rows.groupby(picks)
    ]
    variants.sort(key=lambda variant: _option_place(variant.get("option", "")))
    return Chart(title, guide, variants)


def words(names: pd.Series) -> pd.Series:
    return names.astype(str).str.replace("_", " ")


def in_order(levels: Iterable[str]) -> list[str]:
    return sorted(set(levels), key=_level_place)


def _level_place(level: str) -> tuple[Any, ...]:
    known = LEVEL_ORDER.index(level) if level in LEVEL_ORDER else len(LEVEL_ORDER)
    return level == "missing", known, re.sub(r"\d+", lambda number: number[0].zfill(9), level)


def _option_place(option: str) -> tuple[Any, ...]:
    name = option.split(",")[0]
    known = VARIABLE_ORDER.index(name) if name in VARIABLE_ORDER else len(VARIABLE_ORDER)
    return known, _level_place(option)


def _as_text(label: object) -> str:
    """Plotly reads tags in its text."""
    return html.escape(str(label), quote=False)


def _numbers(values: Iterable[float]) -> list[float | None]:
    return [None if pd.isna(value) else float(f"{value:.5g}") for value in values]


def _series(
    rows: pd.DataFrame, value: str, order: Sequence[str] | None = None
) -> Iterator[tuple[int, str, Arrays, Figure]]:
    """Each series with its colour, its rows, and what its traces share."""
    # Cutting a frame thousands of times is slow, so the columns that are drawn go on as arrays.
    drawn = ["series", "level", "year", "age", "ages", *with_intervals([value])]
    columns = {name: rows[name].to_numpy() for name in drawn if name in rows}
    present = set(columns["series"])
    names = [name for name in order or in_order(present) if name in present]
    many = len(names) > len(COLOURS)
    shades = [0.9 * at / len(names) for at in range(len(names))]
    colours = sample_colorscale("Viridis", shades) if many else COLOURS
    for at, name in enumerate(names):
        marker = {"color": colours[at], "symbol": SYMBOLS[at % len(SYMBOLS)], "size": 8}
        shared = {"name": _as_text(name), "marker": marker, "hoverinfo": "text"}
        is_in = columns["series"] == name
        yield at, colours[at], {key: column[is_in] for key, column in columns.items()}, shared


def _hover(rows: Arrays | pd.DataFrame, place: str, value: str) -> list[str]:
    def number(figure: float) -> str:
        return f"{figure:,.0f}" if abs(figure) >= 1000 else f"{figure:.3g}"

    lows, highs = (rows.get(f"{value}_{side}", rows[value]) for side in ("low", "high"))
    return [
        f"{_as_text(name)}, {_as_text(at)}: {number(estimate)}"
        + (f" ({number(low)} to {number(high)})" if low < high else "")
        for name, at, estimate, low, high in zip(
            rows["series"], rows[place], rows[value], lows, highs, strict=True
        )
    ]


def _error_bars(rows: Arrays, value: str, colour: str) -> Figure:
    if f"{value}_low" not in rows:
        return {"visible": False}
    estimate, low, high = (rows[name] for name in with_intervals([value]))
    reaches = {"array": _numbers(high - estimate), "arrayminus": _numbers(estimate - low)}
    return reaches | {"width": 0, "color": colour}


def _axis(title: str, is_log: bool = False, **more: Any) -> Figure:
    scale = {"type": "log", "minorloglabels": "complete"} if is_log else {}
    return {
        "title": {"text": title, "standoff": 12},
        "automargin": True,
        "exponentformat": "none",
        **scale,
        **more,
    }


def forest(
    rows: pd.DataFrame,
    value: str,
    title: str,
    *,
    order: Sequence[str] | None = None,
    line_at: float | None = None,
    is_log: bool = False,
    label: str = "Level",
) -> Figure:
    """A row for each `level`, with a point and its interval for each `series`."""
    levels, count = in_order(rows.level), rows.series.nunique()
    traces = [
        shared
        | {
            "mode": "markers",
            "x": _numbers(part[value]),
            "y": _numbers(
                levels.index(level) + 0.6 * ((at + 0.5) / count - 0.5) for level in part["level"]
            ),
            "error_x": _error_bars(part, value, colour),
            "hovertext": _hover(part, "level", value),
        }
        for at, colour, part, shared in _series(rows, value, order)
    ]
    with_figure = set(rows.level.to_numpy()[rows[value].notna()])
    ticks = [_as_text(level) + " (not shown)" * (level not in with_figure) for level in levels]
    layout = {
        "xaxis": _axis(title, is_log, zeroline=False),
        "yaxis": _axis(
            label,
            tickvals=list(range(len(levels))),
            ticktext=ticks,
            range=[len(levels) - 0.5, -0.5],
            zeroline=False,
        ),
        "height": 150 + len(levels) * max(22, 11 * count + 6),
        "showlegend": count > 1,
    }
    if line_at is not None:
        line = {"x0": line_at, "x1": line_at, "y0": 0, "y1": 1, "yref": "paper"}
        layout["shapes"] = [{"type": "line", "line": {"color": "#777", "width": 1}, **line}]
    return {"data": traces, "layout": layout}


def trend(rows: pd.DataFrame, value: str, title: str) -> Figure:
    """A line over the `year`s for each `series`; with one year, a row for each."""
    if rows.year.nunique() == 1:
        return forest(rows.assign(level=rows.series, series=str(rows.year.iloc[0])), value, title)
    traces = [
        shared
        | {
            "mode": "lines+markers",
            "x": part["year"].tolist(),
            "y": _numbers(part[value]),
            "error_y": _error_bars(part, value, colour),
            "hovertext": _hover(part, "year", value),
        }
        for _, colour, part, shared in _series(rows.sort_values("year"), value)
    ]
    years = _axis("Year", tickvals=sorted(set(rows.year.tolist())), tickformat="d")
    return {"data": traces, "layout": {"xaxis": years, "yaxis": _axis(title), "showlegend": True}}


def curves(rows: pd.DataFrame, value: str, title: str) -> Figure:
    """A line over `age` for each `series`."""
    traces = [
        {
            "name": shared["name"],
            "mode": "lines",
            "line": {"color": colour, "dash": DASHES[at % len(DASHES)]},
            "x": part["age"].tolist(),
            "y": _numbers(part[value]),
        }
        for at, colour, part, shared in _series(rows.sort_values("age"), value)
    ]
    layout = {"xaxis": _axis("Age"), "yaxis": _axis(title), "hovermode": "x", "showlegend": True}
    return {"data": traces, "layout": layout}


def bars(rows: pd.DataFrame, value: str, title: str) -> Figure:
    """A bar in each `ages` group for each `series`."""
    traces = [
        shared
        | {
            "type": "bar",
            "marker": {"color": colour},
            "x": part["ages"].tolist(),
            "y": _numbers(part[value]),
            "hovertext": _hover(part, "ages", value),
        }
        for _, colour, part, shared in _series(rows.sort_values("age"), value)
    ]
    ages = _axis("Age", type="category")
    return {"data": traces, "layout": {"xaxis": ages, "yaxis": _axis(title), "showlegend": True}}


def band(rows: pd.DataFrame) -> Figure:
    """Smoothed rates by age, in their credible band, over the direct rates."""
    rows = rows.sort_values("age")
    ages, edge = rows.age.tolist(), {"mode": "lines", "line": {"width": 0}, "hoverinfo": "skip"}
    filled = {"fill": "tonexty", "fillcolor": "rgba(0, 114, 178, 0.25)"}
    traces: list[Figure] = [
        edge | {"y": _numbers(rows.mx_low), "showlegend": False},
        edge | filled | {"y": _numbers(rows.mx_high), "name": "95% credible interval"},
        {
            "name": "smoothed",
            "mode": "lines",
            "line": {"color": COLOURS[0]},
            "y": _numbers(rows.mx),
            "hoverinfo": "text",
            "hovertext": _hover(rows.assign(series="smoothed"), "age", "mx"),
        },
        {
            "name": "direct",
            "mode": "markers",
            "marker": {"color": "#000000", "size": 5},
            "y": _numbers(rows.direct_mx),
        },
    ]
    rates = _axis("Deaths per person-year (log scale)", is_log=True, dtick=1)
    layout = {"xaxis": _axis("First age of the band"), "yaxis": rates}
    return {"data": [trace | {"x": ages} for trace in traces], "layout": layout}
