"""The reports of a linked census: the demo's release, and a real one's exact figures."""

import html
import io
import re

import pytest
from pypdf import PdfReader

from browser import OVERFLOW, figure, figure_names, opened, saved, saved_rows, ticks
from census_mortality.report.page import make_report
from census_mortality.report.source import NOT_CLEARED, open_exact
from harness import AWKWARD_LABELS, command

MAORI = "(sex, cause, weighting, level) = ('all', 'all', 'w_age_eth', 'maori')"
RAKED = MAORI.replace("w_age_eth", "w_raked")
PICTURES = {
    "Life expectancy by group",
    "The gradient",
    "The gap by age and cause",
    "The relative gap over time",
    "The absolute gap over time",
    "If the linkage were more uneven",
    "Regions, ranked",
    "Modelled rate ratios by age",
    "Regional coefficients",
    "Modelled against direct rates",
}
# The methods have each of these only where its figure is drawn.
OF_FIGURES = (
    "normal on the log scale",
    "among ages and causes",
    "A trend is the slope",
    "with each group linked from",
)
COLOURS_OF = """(all, name) => all.flatMap(chart => chart.data)
    .filter(trace => trace.hovertext?.every(text => text.split(/[,:] /).includes(name)))
    .map(trace => trace.marker.color)"""


def test_the_demos_release_states_its_findings_and_responds(demo, tmp_path):
    printed = command("release", demo.path, "--out", tmp_path, "--report-only")
    assert str(tmp_path / "report.html") in printed and "deaths were linked" in printed
    rate = demo.one(
        f"from release.adjusted_rates where {RAKED} and (cohort, age_range) = (2001, '25-64')"
    )
    interval = f"({rate.rate_ratio_low:.2f} to {rate.rate_ratio_high:.2f})"
    with opened(tmp_path / "report.html") as page:
        points = page.locator("#main-points li").all_inner_texts()
        assert f"for Māori was {rate.rate_ratio:.2f} times {interval}" in points[0]
        topics = [re.split(r"[.(]", point)[0].strip() for point in points]
        assert topics[3:] == ["Causes", "Trend", "Linkage", "Education", "Region"]
        assert "ages 25–64" in points[4], "the cohorts cover different ages in all"
        assert {*figure_names(page)} >= PICTURES
        written = re.findall(r"<h3>(.*?)</h3>", (tmp_path / "report.html").read_text("utf-8"))
        drawn = page.locator("figure h3").all_text_contents()
        assert list(map(html.unescape, written)) == drawn, "the titles without JavaScript"
        assert page.locator(".chart").count() == page.locator(".chart .plot-container").count()
        assert page.locator(".marks").inner_text() == "SYNTHETIC DATA"
        assert not re.findall(r"maori|\bw_[a-z]+|\bLevel\b", page.locator("main").inner_text())
        methods = " ".join(page.locator("#methods").inner_text().split())
        assert not [words for words in OF_FIGURES if words not in methods]
        colours = page.locator(".chart").evaluate_all(COLOURS_OF, "Māori")
        assert len(colours) > 8 and len({*colours}) == 1

        first, *_, survey, _, _ = saved_rows(page, "The data")
        assert (
            abs(
                int(first["People"])
                - demo.one("select people from cohort_sizes where cohort = 1981")
            )
            < 3
        )
        assert survey["People"] in ("9999", "10002") and first["Status"] == "SYNTHETIC DATA"
        regions = saved_rows(page, "Regions, ranked")
        rates = [float(row["Deaths per 100,000 person-years"]) for row in regions[1:]]
        assert regions[0]["Region"] == "All regions" and rates == sorted(rates, reverse=True)

        parts = [
            row["Years of life expectancy lost"]
            for row in saved_rows(page, "The gap by age and cause")
        ]
        gap = demo.one(
            f"select gap from release.cause_contributions where {MAORI} and cohort = 2001"
        )
        assert "" in parts and sum(map(float, filter(None, parts))) == pytest.approx(-gap, abs=0.01)

        # By keyboard, and a pick at one figure holds at the others.
        figure(page, "Death rates").get_by_label("Sex").press("ArrowDown")
        figure(page, "Death rates").get_by_label("Year").select_option("1991")
        released = demo.one("""
            select rate_ratio from release.mortality_rates
            where (cohort, sex, age_range, cause, level, weighting)
                = (1991, 'female', '25-64', 'all', 'maori', 'unweighted')
        """)
        plain = [row for row in saved_rows(page, "Rate ratios") if row["Weights"] == "Unweighted"]
        assert [
            float(row["Rate ratio to Other ethnicities"])
            for row in plain
            if row["Ethnicity"] == "Māori"
        ] == [released]
        missed = page.locator(".missed")
        assert figure(page, "Rate ratios").locator(missed).inner_text() == ""
        said = figure(page, "Rate ratios by age").locator(missed).inner_text()
        assert said == "Year: this shows 2001, as it has nothing for 1991."
        picture = saved(page, "Rate ratios", "SVG")
        assert picture.startswith("<svg") and "SYNTHETIC" in picture and "1991; females" in picture


def test_exact_figures_are_marked_on_every_screen_and_page_and_labels_stay_text(nhanes, tmp_path):
    assert "must stay in the lab" in command("report", nhanes.path, "--out", tmp_path / "a.html")
    with opened(tmp_path / "a.html") as page:
        assert page.title() == "NOT CLEARED: Mortality by ethnicity, income and education, 2005"
        [row] = saved_rows(page, "The data")
        assert (row["People"], row["Deaths"], row["Status"]) == ("11170", "1356", NOT_CLEARED)
        assert "SYNTHETIC" not in page.locator("body").inner_text()
        assert not {"Regions, ranked", "Death rates over time", "Map"} & {*figure_names(page)}
        methods = page.locator("#methods").inner_text()
        assert "Variances are robust" in methods and "second phase" not in methods
        assert "Fawcett J, Blakely T" in methods and "Richardson" not in methods

        figure(page, "Rate ratios").get_by_label("Compared by").select_option("Education")
        assert {*AWKWARD_LABELS} <= {*ticks(page, "Rate ratios")}
        assert "'=1+1" in {row["Education"] for row in saved_rows(page, "Rate ratios")}

        sheets = PdfReader(io.BytesIO(page.pdf(format="A4"))).pages
        assert len(sheets) > 5 and all("NOT CLEARED" in sheet.extract_text() for sheet in sheets)
        page.set_viewport_size({"width": 360, "height": 640})
        page.wait_for_function(f"{OVERFLOW} === 0")
        page.locator("footer").scroll_into_view_if_needed()
        assert page.locator(".marks").bounding_box()["y"] == 0


def test_the_methods_follow_the_settings(nhanes):
    settings = {
        "rake_margins": [["sex", "age_band"], ["ethnicity"]],
        "min_linked": 7,
        "set_aside": ["sex", "age"],
        "late_deaths": "survivors",
    }
    sentences = [
        "with strata of under 7 links pooled",
        "raked to the deaths by sex by age at the census; ethnicity.",
        "Anyone of unknown sex or age was left out.",
        "Those who died after the follow-up counted as survivors.",
    ]
    for given in ({}, settings):
        with open_exact(nhanes.path) as source:
            source.settings.update(given)
            source.tables.selection.rows = {"weightings": ["w_raked"]} if given else {}
            methods = re.search(r'id="methods".*?</section>', make_report(source).html, re.S)[0]
        found = [sentence in " ".join(methods.split()) for sentence in sentences]
        assert found == [bool(given)] * len(sentences), methods


def test_a_build_ends_with_its_main_points_and_the_next_command(nhanes):
    ending = " ".join(nhanes.log.split("Main points")[1].split())
    low = nhanes.one("""
        from adjusted_rates
        where (weighting, sex, age_range, cause, level) = ('w_age_eth', 'all', 'all', 'all', 'low')
    """)
    assert ending.startswith(f"[{NOT_CLEARED}]")
    assert (
        f"for people on low incomes was {low.rate_ratio:.2f} times ({low.rate_ratio_low:.2f} to"
        in ending
    )
    assert f"census-mortality report {nhanes.path} --out" in ending


def test_a_page_that_is_not_cleared_is_kept_apart_from_releases(nhanes, tmp_path):
    assert "must name a page" in command("report", nhanes.path, "--out", nhanes.path, ok=False)
    command("report", nhanes.path, "--out", tmp_path / "one/exact.html")
    assert "exact.html has exact figures" in command(
        "release", nhanes.path, "--out", tmp_path / "one", ok=False
    )
    command("release", nhanes.path, "--out", tmp_path / "two", "--report-only")
    page = tmp_path / "two/report.html"
    assert "holds a release" in command("report", nhanes.path, "--out", page, ok=False)
    assert NOT_CLEARED not in page.read_text(encoding="utf-8")


def test_a_part_of_a_build_has_no_report(gaps, tmp_path):
    assert "needs a whole build" in gaps.log and "Main points" not in gaps.log
    assert "incomplete" in command("report", gaps.path, "--out", tmp_path / "a.html", ok=False)


@pytest.mark.parametrize("use", ["report", "release"])
def test_cohorts_that_strain_the_methods_have_reports(strained, tmp_path, use):
    page = tmp_path / "report.html"
    command(
        use,
        strained.path,
        *(["--out", page] if use == "report" else ["--out", tmp_path, "--report-only"]),
    )
    with opened(page) as shown:
        for year in figure(shown, "The groups").locator("[name=cohort] option").all_inner_texts():
            figure(shown, "The groups").locator("[name=cohort]").select_option(year)
            assert not re.findall(
                r"\b(None|NaN|nan|undefined|null)\b", shown.locator("main").inner_text()
            )
