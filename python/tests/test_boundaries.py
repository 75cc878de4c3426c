"""boundaries.geojson, as the planner reads it."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from census_mortality.reading.outlines import GRID, flattened, signed_area
from folders import Folder

RING = [[0, 0], [2000, 0], [2000, 1000], [0, 1000], [0, 0]]


def collection(*geometries, properties=None):
    features = [
        {"type": "Feature", "properties": properties or {"region": f"R{number}"}, "geometry": one}
        for number, one in enumerate(geometries)
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})


def polygon(*rings):
    return {"type": "Polygon", "coordinates": list(rings)}


def read(folder, content, name="boundaries.geojson"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return Folder(folder)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is not valid JSON at line 1, character 1"),
        (collection(polygon(RING))[:-9], "is not valid JSON at line 1"),
        (b'{"type": "T\xe2"}', "is not text in UTF-8"),
        ("[1, 2]", "is not a FeatureCollection"),
        (
            '{"type": "Topology"}',
            'region for each region ("Topology")',
        ),
        (collection(), "has no features"),
        (collection(None), "has no polygons"),
        ('{"type": "FeatureCollection", "features": [7]}', "feature 1 is not a Feature"),
        (collection(polygon(RING), {"type": "Point"}), "feature 2 is not a Polygon"),
        (collection(polygon()), "feature 1 has coordinates that are not a list of rings"),
        (collection(polygon(*RING)), "not a list of 3 points or more"),
        (collection(polygon([*RING, ["1", 2]])), "has a point that is not two numbers"),
        (collection(polygon([*RING, [float("nan"), 2]])), "has a point that is not two numbers"),
        (collection(polygon(RING), properties={"NAME": "A"}), "column region: lacks this required"),
        ("[" * 100_000, "can't be read"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else None,
)
def test_a_bad_file_is_refused_by_name(tmp_path, content, message):
    [error] = read(tmp_path, content).said("error").splitlines()
    assert error.startswith("boundaries.geojson") and message in error


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_holes_islands_heights_and_specks(tmp_path, encoding):
    hole = [[400, 400, 5], [800, 400, 5], [800, 800, 5]]
    speck = [[0, 0], [0.1, 0], [0, 0.1]]
    islands = {"type": "MultiPolygon", "coordinates": [[RING[::-1], hole], [speck]]}
    rows = read(tmp_path, collection(islands, None, polygon(speck)).encode(encoding))["boundaries"]
    assert rows.to_numpy().tolist() == [
        ["R0", "0,0 1500,0 1500,750 0,750 0,0"],
        ["R0", "600,600 600,300 300,300"],
        ["R2", "0,0 1,0 1,1 0,1"],
    ]


def test_a_degree_of_longitude_is_half_one_of_latitude_at_60_north():
    [[ring]] = flattened([[[[(10, 59), (12, 59), (12, 61), (10, 61)]]]])
    assert ring == "0,0 750,0 750,1500 0,1500"


@given(st.lists(st.tuples(st.floats(-180, 180), st.floats(-89, 89)), min_size=3, max_size=9))
def test_any_polygon_lands_on_the_grid_with_an_area(points):
    [[text]] = flattened([[[points]]])
    ring = [tuple(map(int, point.split(","))) for point in text.split()]
    assert signed_area(ring) > 0 and all(0 <= part <= GRID + 1 for point in ring for part in point)
