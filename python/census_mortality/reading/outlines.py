"""Outlines on a flat grid, with no more points than a page can show."""

import math
from collections.abc import Callable
from itertools import groupby, pairwise

from census_mortality.problems import UnreadableError

GRID = 1500
MOST_POINTS = 50_000

Point = tuple[float, float]
Ring = list[Point]
# Its edge, and then its holes.
Polygon = list[Ring]


def flattened(shapes: list[list[Polygon]]) -> list[list[str]]:
    """The rings of each shape, as in "0,0 9,0 9,9". A hole runs the other way round."""
    points = [point for shape in shapes for edge, *_ in shape for point in edge]
    if not points:
        raise UnreadableError("has no polygons")
    on_grid = _projection(points)
    return [_rings(shape, on_grid) for shape in shapes]


def _projection(points: list[Point]) -> Callable[[Point], Point]:
    """Degrees are scaled for their latitude. Anything larger is taken as projected already."""
    xs, ys = [x for x, _ in points], [y for _, y in points]
    are_degrees = max(map(abs, xs)) <= 360 and max(map(abs, ys)) <= 90
    eastward = [x % 360 for x in xs]
    # New Zealand, Fiji, Russia and Alaska lie on both sides of 180 degrees.
    crosses = are_degrees and max(eastward) - min(eastward) < max(xs) - min(xs) - 1
    xs = eastward if crosses else xs
    squeeze = math.cos(math.radians((min(ys) + max(ys)) / 2)) if are_degrees else 1
    left, bottom = min(xs), min(ys)
    scale = GRID / (max((max(xs) - left) * squeeze, max(ys) - bottom) or 1)

    def on_grid(point: Point) -> Point:
        x = point[0] % 360 if crosses else point[0]
        return round((x - left) * squeeze * scale), round((point[1] - bottom) * scale)

    return on_grid


def _rings(shape: list[Polygon], on_grid: Callable[[Point], Point]) -> list[str]:
    rings = []
    for polygon in shape:
        for position, given in enumerate(polygon):
            ring = [point for point, _ in groupby(map(on_grid, given))]
            ring = ring[:: len(ring) // MOST_POINTS + 1]
            if area := signed_area(ring):
                rings.append(ring if (area > 0) == (position == 0) else ring[::-1])
    if shape and not rings:  # a region that is smaller than the grid keeps a dot
        x, y = on_grid(shape[0][0][0])
        rings = [[(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)]]
    return [" ".join(f"{x},{y}" for x, y in ring) for ring in rings]


def signed_area(ring: Ring) -> float:
    """Above 0 if it runs anticlockwise."""
    return (
        sum(x * next_y - next_x * y for (x, y), (next_x, next_y) in pairwise(ring + ring[:1])) / 2
    )
