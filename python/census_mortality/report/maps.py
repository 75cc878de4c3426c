"""The map of the regions, where the input boundaries is given."""

from dataclasses import replace
from typing import NamedTuple

from census_mortality.reading.outlines import Ring, signed_area
from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import listed
from census_mortality.report.figures import Figure, View, figure
from census_mortality.report.words import level_key

GUIDE = (
    "Darker is higher. Each region bears its rank, from 1 for the highest, as in the table. "
    "Hatched areas have no figure."
)
MOST_NAMED = 10


class Ranking(NamedTuple):
    """A chart of regions, and the level behind each of its names."""

    view: View
    regions: dict[str, str]


def page_outlines(bulletin: Bulletin) -> list[dict[str, object]]:
    """With no names: a release may not name a small region."""
    return [
        {"rings": rings, "centre": _centre(max(rings, key=signed_area))}
        for rings in bulletin.outlines.values()
    ]


def _centre(ring: Ring) -> tuple[float, float]:
    """The middle of its widest stretch at half its height, which is inside even a crescent."""
    y = (min(y for _, y in ring) + max(y for _, y in ring)) // 2 + 0.5
    edges = zip(ring, ring[1:] + ring[:1], strict=True)
    xs = sorted(
        x0 + (x1 - x0) * (y - y0) / (y1 - y0)
        for (x0, y0), (x1, y1) in edges
        if (y0 < y) != (y1 < y)
    )
    left, right = max(
        zip(xs[::2], xs[1::2], strict=True), key=lambda stretch: stretch[1] - stretch[0]
    )
    return round((left + right) / 2), y


def mapped(bulletin: Bulletin, rankings: list[Ranking]) -> Figure:
    positions = {key: position for position, key in enumerate(bulletin.outlines)}
    return figure("Map", GUIDE, (_as_map(ranking, positions) for ranking in rankings if positions))


def _as_map(ranking: Ranking, positions: dict[str, int]) -> View:
    view = ranking.view
    places = {name: positions.get(level_key(level)) for name, level in ranking.regions.items()}
    rows = [row for row in view.rows if row[0] == view.rows[0][0] and row[1] in places]
    values = [row[2] for row in rows if isinstance(row[2], int | float)]
    ranks = [
        1 + sum(other > row[2] for other in values) if isinstance(row[2], int | float) else None
        for row in rows
    ]
    lacking = [str(row[1]) for row in rows if places[str(row[1])] is None]
    named = lacking[:MOST_NAMED] + [f"{len(lacking) - MOST_NAMED} more"] * (
        len(lacking) > MOST_NAMED
    )
    return replace(
        view,
        title=f"{view.picks['show']}, by region",
        about=view.about
        + f". Not on the map, since the boundaries lack them: {listed(named)}" * bool(lacking),
        headings=["Rank", *view.headings[1:]],
        rows=[[rank, *row[1:]] for rank, row in zip(ranks, rows, strict=True)],
        plot={"kind": "map", "outlines": [places[str(row[1])] for row in rows]},
    )
