"""The shipped dashboard: its file, and what a real Superset draws from it."""

import os
import time
import zipfile
from pathlib import Path

import pytest
import yaml

from harness import Built, command
from superset_server import choose, dashboard_page, serving, shown, upload

YEAR = "year = {year}"
KNOWN = "level <> 'missing'"
# The start of each chart's title, with a query for its points: series, place and value.
CHARTS = {
    "Gaps by group": f"select 'Rate ratio', level_label, ratio from rates where {YEAR} and {KNOWN}",
    "The gradient": f"select 'Death rate', level_label, rate from rates where {YEAR} and {KNOWN}",
    "Trends": f"select level_label, year::varchar, ratio from rates where {KNOWN}",
    "Linkage": f"select 'Share linked', level_label, linked_share from linkage where {YEAR}",
}
for sex in ("female", "male"):
    CHARTS[f"Life expectancy of {sex}s"] = f"""
        select level_label || ', ages ' || ages, year::varchar, years
        from life_expectancy where sex = '{sex}' and {KNOWN}"""
    CHARTS[f"Causes: years of life that {sex}s"] = f"""
        select cause_label || ', ages ' || ages, level_label, years_lost
        from gap_causes where sex = '{sex}' and {YEAR} and {KNOWN}"""
IN_ORDER = ("Gaps by group", "The gradient", "Linkage")


@pytest.fixture(scope="module")
def exported(demo, folder):
    command("export", demo.path, "--out", folder / "lab.duckdb")
    command("dashboard", folder / "lab.duckdb", "--out", folder / "dashboard.zip")
    return Built(folder / "lab.duckdb")


def assets(path, kind):
    with zipfile.ZipFile(path) as bundle:
        return [yaml.safe_load(bundle.read(name)) for name in bundle.namelist() if kind in name]


def test_a_dashboard_reads_its_file_alone_and_says_what_the_figures_are(exported, demo, tmp_path):
    path = exported.path.with_name("dashboard.zip")
    [database], [dashboard] = assets(path, "/databases/"), assets(path, "/dashboards/")
    assert database["sqlalchemy_uri"] == f"duckdb:///{exported.path}?access_mode=read_only"
    assert "SYNTHETIC" in dashboard["dashboard_title"] and "lab" in dashboard["dashboard_title"]
    out = ("--out", tmp_path / "a.zip")
    assert "holds unit records" in command("dashboard", demo.path, *out, ok=False)
    assert "is not an export or a release" in command("dashboard", path, *out, ok=False)
    assert "must name a zip" in command("dashboard", exported.path, "--out", demo.path, ok=False)
    assert not list(tmp_path.iterdir())


def points(series):
    """A horizontal bar has its value first. A year is a place, and no value."""
    return [
        (name, *((str(x), y) if isinstance(x, str) or x in range(1900, 2100) else (y, x)))
        for name, data in series or []
        for x, y in data
    ]


def differences(page, titles, exported, variable, year):
    """The charts that don't show the figures of bi, with what they show."""

    def rows(query):
        chosen = f" and (design, variable) = ('Linked census', '{variable}') order by sort_order"
        found = exported(query.format(year=year).replace("from ", "from bi.") + chosen)
        return [tuple(row) for row in found.dropna().itertuples(index=False)]

    def drawn(start):
        [title] = [title for title in titles if title.startswith(start)]
        return shown(page, title)

    wrong = {}
    for start, query in CHARTS.items():
        series, expected = drawn(start), rows(query)
        found = [point for point in points(series) if point[2] is not None]
        if start in IN_ORDER:
            is_right = found == (expected if start == "The gradient" else expected[::-1])
        else:
            is_right = sorted(found) == sorted(expected)
        if series is None or not is_right:
            wrong[start] = found, expected
    tables = {
        "What these": [["Linked census", str(year), "25-64", "Weighted by raking"]],
        "Did each gap": [
            [*words, f"{start} to {end}", f"{first:.2f}", f"{last:.2f}"]
            for *words, start, end, first, last in rows("""
                select level_label, scale, verdict, first_year, last_year, first_value, last_value
                from trends where true""")
        ],
        "The rates": [
            [*words, f"{deaths:,.0f}", f"{rate:,.0f} ({low:,.0f} to {high:,.0f})"]
            for *words, deaths, rate, low, high in rows(f"""
                select level_label, ages, deaths, rate, rate_low, rate_high
                from rates where {YEAR}""")
        ],
    }
    for start, expected in tables.items():
        found = [row[: len(expected[0])] for row in drawn(start) or []]
        if sorted(found) != sorted(expected):
            wrong[start] = found, expected
    assert len(titles) == len(CHARTS) + len(tables)
    return wrong


def wait_until_no_bar_mixes_years(page, titles):
    """With no filter, only a level that has one row in all can have a bar: the survey's."""
    [title] = (title for title in titles if title.startswith("Gaps by group"))
    deadline = time.monotonic() + 180
    while True:
        bars = {place for _, place, value in points(shown(page, title)) if value}
        if "school leavers" in bars:
            assert not bars & {"Māori", "Decile 5", "Otago"}
            return
        assert time.monotonic() < deadline, bars
        page.wait_for_timeout(2000)


@pytest.mark.superset
def test_each_chart_shows_the_figures_of_bi_as_the_filters_change(demo, exported, tmp_path):
    if not (superset := os.environ.get("SUPERSET")):
        pytest.skip("SUPERSET is unset: run make test-bi")
    bundle = exported.path.with_name("dashboard.zip")
    titles = [chart["slice_name"] for chart in assets(bundle, "/charts/")]
    command("release", demo.path, "--out", tmp_path / "release", "--tables", "bi")
    released = Built(tmp_path / "release/census_mortality_release.duckdb")
    command("dashboard", released.path, "--out", tmp_path / "released.zip")

    def check(file, variable, year):
        deadline = time.monotonic() + 180
        while wrong := differences(page, titles, file, variable, year):
            assert time.monotonic() < deadline, wrong
            page.wait_for_timeout(2000)
        page.screenshot(path=tmp_path / f"{file.path.stem}_{variable}_{year}.png")

    with serving(Path(superset), tmp_path, bundle) as address, dashboard_page(address) as page:
        check(exported, "ethnicity", 2001)
        choose(page, "Variable", "Deprivation")
        check(exported, "deprivation", 2001)
        choose(page, "Year", "1991")
        check(exported, "deprivation", 1991)
        page.get_by_text("Clear All").click()
        wait_until_no_bar_mixes_years(page, titles)
        upload(page, address, tmp_path / "released.zip")
        check(released, "ethnicity", 2001)
