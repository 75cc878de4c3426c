"""The report of a public table of counts, whose findings are known by construction."""

import itertools
import json

import pytest

from browser import figure, figure_names, opened, saved_rows, ticks
from census_mortality.report.bulletin import Bulletin
from census_mortality.report.source import open_exact
from harness import Built, command, write_inputs

TITLE = "Deaths in </title><b>Erewhon</b>"
ISLAND = "</script><img src=x onerror=alert(1)>"
REGIONS = {"Alpha": 1, ISLAND: 1.3, "Zeta": 1.1, "Unmapped": 0.6}
# Rates per 100,000 are the same at every age, so they need no standard. Region multiplies them.
RATES = {
    "2009-2011": {"Q1": 1_000, "Q2": 1_500, "Q3": 2_000},
    "2019-2021": {"Q1": 400, "Q2": 700, "Q3": 1_000},
}


def square(name, x):
    ring = [[x, -44], [x + 1, -44], [x + 1, -43], [x, -43], [x, -44]]
    geometry = {"type": "Polygon", "coordinates": [ring]}
    return {"type": "Feature", "properties": {"NAME": name}, "geometry": geometry}


@pytest.fixture(scope="module")
def built(folder):
    counts = [
        {"period": period, "sex": "male", "age": age, "region": region, "wealth": level}
        | {"deaths": round(rate * REGIONS[region]), "person_years": 100_000}
        for period, rates in RATES.items()
        for (level, rate), region, age in itertools.product(rates.items(), REGIONS, ("0-49", "50+"))
    ]
    counts += [
        row | {"period": "2015"}
        for row in counts
        if row["age"] == "0-49" and row["period"] < "2015"
    ]
    # 2015 has other ages, and 2017 the same ones in other bands.
    counts += [
        row | {"period": "2017", "age": "0+"}
        for row in counts
        if row["age"] == "0-49" and row["period"] < "2015"
    ]
    inputs = write_inputs(
        folder / "inputs",
        mortality_counts=counts,
        levels="variable,level,rank,ordered\nwealth,Q1,1,yes\nwealth,Q2,2,yes\nwealth,Q3,3,yes",
        labels="""variable,level,label
            Wealth,q3,<i>Poorest</i> third
            variable,wealth,household wealth
            first_rank,wealth,richest
            region,zeta,Zēta
            wealth,Q4,Nobody
            welth,Q1,Nobody""",
    )
    shapes = [
        square(name, x) for name, x in (("alpha", 178), (ISLAND, -179), ("Zeta", 179), ("Sea", 176))
    ]
    (inputs / "boundaries.geojson").write_text(
        json.dumps({"type": "FeatureCollection", "features": shapes})
    )
    settings = {"public_inputs": ["mortality_counts"], "age_ranges": [], "report_title": TITLE}
    (inputs / "settings.yml").write_text(
        json.dumps(settings | {"column_names": {"NAME": "region"}})
    )
    return Built(
        folder / "built.duckdb", command("build", inputs, "--out", folder / "built.duckdb")
    )


@pytest.fixture(scope="module")
def page(built, folder):
    command("report", built.path, "--out", folder / "report.html")
    with opened(folder / "report.html") as shown:
        yield shown


def test_the_build_warns_of_what_the_report_cannot_use(built):
    assert 'has no outline for some regions, so the map leaves them out ("Unmapped")' in built.log
    assert (
        'names no level of the inputs, so its label is not used (row 6 "wealth, Q4")' in built.log
    )
    assert 'names no variable of the inputs, so its label is not used (row 7 "welth")' in built.log


def test_public_inputs_need_no_mark_and_the_title_is_the_users(page):
    assert page.title() == page.locator("h1").inner_text() == TITLE
    assert page.locator(".marks").count() == 0 and "Status" not in saved_rows(page, "The data")[0]
    assert not [name for name in figure_names(page) if "link" in name]
    assert "linked" not in page.locator("#methods").inner_text()


def test_the_main_points_are_those_of_the_table(page):
    text = page.locator("#main-points").inner_text()
    assert "2019–2021; males; all ages" in text
    assert "Household wealth. The death rate for <i>Poorest</i> third was 2.50 times (" in text
    assert "third widened: it went from 2.00 to 2.50 times, a change of 0.50 (" in text
    assert "The absolute gap narrowed: it went from 1,000 to 600 deaths" in text
    assert "rose with disadvantage, by 900 deaths" in text


def test_a_year_of_other_ages_or_bands_is_left_out_of_a_trend(page):
    years = [row["Year"] for row in saved_rows(page, "The relative gap over time")]
    assert years == ["2009–2011", "2019–2021"]
    assert [row["Covers"] for row in saved_rows(page, "The data")][1] == "Males, ages 0–49"


def test_a_period_is_named_by_the_years_that_it_has(built):
    with open_exact(built.path) as source:
        source.settings["periods"] = ["2014-2018"]
        bulletin = Bulletin(source)
        assert bulletin.period("counts", 2016) == "2015–2017"
        assert bulletin.period("follow_up", 2016) == "2014–2018"


def test_a_scale_is_in_order_with_its_ends_named_and_its_line(page):
    poorest = "<i>Poorest</i> third (least advantaged)"
    assert ticks(page, "Death rates") == ["Everyone", "Q1 (richest)", "Q2", poorest]
    rows = saved_rows(page, "The gradient")
    points = [
        [
            float(row[name])
            for name in ("Place in the population (%)", "Deaths per 100,000 person-years")
        ]
        for row in rows
    ]
    expected = [[100 / 6, 400], [50, 700], [500 / 6, 1000], [0, 250], [100, 1150]]
    assert points == [pytest.approx(point) for point in expected]


def test_regions_are_ranked_and_mapped(page):
    assert ticks(page, "Regions, ranked") == ["All regions", ISLAND, "Zēta", "Alpha", "Unmapped"]
    title = figure(page, "Regions, ranked").locator("h3").inner_text()
    assert (
        title.startswith("Of 4 regions, 2 had a death rate clearly above")
        and "1 clearly below" in title
    )
    chart = figure(page, "Map")
    assert chart.locator(".about").inner_text().endswith("the boundaries lack them: Unmapped")
    ranks = chart.locator(".textpoint text")
    from_west = sorted(ranks.all(), key=lambda rank: rank.bounding_box()["x"])
    assert [rank.text_content() for rank in from_west] == ["3", "2", "1"], "across 180 degrees"
    assert chart.locator(".scatterlayer .js-fill").count() == 4
