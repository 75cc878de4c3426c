"""GeoJSON, as a table: a column for each property, and a row for each ring of each feature."""

import gzip
import json
import math
from pathlib import Path
from typing import Any

from census_mortality import limits
from census_mortality.problems import UnreadableError
from census_mortality.reading.columns import Shape
from census_mortality.reading.names import normal_name
from census_mortality.reading.outlines import Polygon, Ring, flattened
from census_mortality.reading.table import Scan, check_width, stage_table

OUTLINE = "outline"
CONVERT = "Save it from a GIS as GeoJSON, with a polygon and the property region for each region"


def read_geojson(path: Path, shape: Shape, staged: Path) -> Scan:
    """A row's number is that of its feature, from 1."""
    features = _features(_parsed(path))
    shapes = [_polygons(feature, number) for number, feature in enumerate(features, 1)]
    properties = [_properties(feature, shape) for feature in features]
    headers = list(dict.fromkeys(name for own in properties for name in own))
    check_width(len(headers))
    rows = (
        (number, [*(own.get(name, "") for name in headers), outline])
        for number, (own, outlines) in enumerate(zip(properties, flattened(shapes), strict=True), 1)
        for outline in outlines
    )
    return stage_table([*headers, OUTLINE], rows, staged)


def _parsed(path: Path) -> Any:
    with gzip.open(path) if path.suffix.lower() == ".gz" else path.open("rb") as file:
        content = file.read(limits.GEOJSON_BYTES + 1)
    if len(content) > limits.GEOJSON_BYTES:
        raise UnreadableError(f"is over {limits.GEOJSON_BYTES:,} bytes. Simplify its outlines")
    try:
        return json.loads(content)
    except json.JSONDecodeError as error:
        place = f"at line {error.lineno}, character {error.colno}"
        raise UnreadableError(f"is not valid JSON {place}: {error.msg}. {CONVERT}") from None
    except UnicodeDecodeError:
        raise UnreadableError(f"is not text in UTF-8. {CONVERT}") from None


def _features(content: Any) -> list[Any]:
    kind = content.get("type") if isinstance(content, dict) else None
    if kind not in ("Feature", "FeatureCollection"):
        raise UnreadableError(f"is not a FeatureCollection. {CONVERT}", value=kind and str(kind))
    features = [content] if kind == "Feature" else content.get("features")
    if not isinstance(features, list) or not features:
        raise UnreadableError(f"has no features. {CONVERT}")
    return features


def _properties(feature: dict[str, Any], shape: Shape) -> dict[str, str]:
    given = feature.get("properties")
    return {
        name: str(value).removesuffix(".0" if type(value) is float else "")[:1000]
        for name, value in (given.items() if isinstance(given, dict) else ())
        if isinstance(value, str | int | float) and normal_name(name)
        if shape.name_of(name) != OUTLINE
    }


def _polygons(feature: Any, number: int) -> list[Polygon]:
    def refuse(problem: str, value: Any) -> UnreadableError:
        return UnreadableError(
            f"feature {number} {problem}",
            value=value if isinstance(value, str) else json.dumps(value),
        )

    def listed(value: Any, fewest: int, of: str) -> list[Any]:
        if not isinstance(value, list) or len(value) < fewest:
            raise refuse(f"has coordinates that are not a list of {of}", value)
        return value

    def ring(points: Any) -> Ring:
        pairs = [listed(point, 2, "x and y")[:2] for point in listed(points, 3, "3 points or more")]
        for pair in pairs:
            if not all(type(part) in (int, float) and math.isfinite(part) for part in pair):
                raise refuse("has a point that is not two numbers", pair)
        return [(x, y) for x, y in pairs]

    def within(geometry: Any) -> list[Polygon]:
        kind = geometry.get("type") if isinstance(geometry, dict) else None
        if kind == "GeometryCollection":
            parts = listed(geometry.get("geometries"), 1, "geometries")
            return [polygon for part in parts for polygon in within(part)]
        if kind not in ("Polygon", "MultiPolygon"):
            raise refuse("is not a Polygon or a MultiPolygon", kind)
        given = geometry.get("coordinates")
        polygons = [given] if kind == "Polygon" else listed(given, 1, "polygons")
        return [[ring(points) for points in listed(rings, 1, "rings")] for rings in polygons]

    if not isinstance(feature, dict):
        raise refuse("is not a Feature", feature)
    # Agencies list areas such as "no usual address" with no geometry.
    return [] if feature.get("geometry", "") is None else within(feature.get("geometry"))
