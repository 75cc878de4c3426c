"""report.html in headless Chromium."""

import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

from harness import AWKWARD_LABELS, cli

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@contextmanager
def opened(built, folder):
    """Fails on any console error, dialog or request for anything but the page."""
    if not (chromium := shutil.which("chromium") or shutil.which("google-chrome")):
        pytest.skip("Chromium is not on PATH")
    printed = cli("release", built.path, "--out", folder, "--report-only")
    assert str(folder / "report.html") in printed and "deaths were linked" in printed
    address, faults = (folder / "report.html").as_uri(), []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium, args=QUIET).new_page()
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("dialog", lambda dialog: faults.append(dialog.message))
        page.on(
            "request",
            lambda r: r.url.startswith((address, "blob:", "data:")) or faults.append(r.url),
        )
        page.goto(address)
        yield page
    assert not faults


def figure(page, title):
    return page.locator("figure", has=page.get_by_role("heading", name=title))


def test_the_demos_report_answers_five_questions_and_responds(demo, tmp_path):
    with opened(demo, tmp_path) as page:
        assert page.locator("h2").count() == 5
        assert (
            page.locator(".chart").count() == page.locator(".chart .plot-container").count() == 12
        )
        assert all("SYNTHETIC" in title for title in page.locator(".gtitle").all_text_contents())

        page.select_option("#cohort", "1991")
        page.select_option("#sex", "male")
        forest = figure(page, "Rate ratios, weighted and unweighted")
        assert "ethnicity, ages 25-64; 1991; male" in forest.locator(".gtitle").text_content()
        ratio = demo.one("""
            select rate_ratio from release.mortality_rates
            where (cohort, sex, age_range, cause, level, weighting) = (1991, 'male',
            '25-64', 'all', 'maori', 'unweighted')
        """)
        forest.locator(".scatterlayer .point").first.hover(force=True)
        assert f"unweighted, maori: {ratio:g}" in forest.locator(".hovertext").text_content()

        with page.expect_download() as download:
            forest.get_by_role("button", name="Save as SVG").click()
        assert download.value.path().read_text(encoding="utf-8").startswith("<svg")


def test_labels_stay_text_and_sections_with_no_input_are_left_out(nhanes, tmp_path):
    with opened(nhanes, tmp_path) as page:
        assert page.locator("h2").count() == 3
        assert "SYNTHETIC" not in page.locator("body").inner_text()
        forest = figure(page, "Rate ratios, weighted and unweighted")
        forest.locator("select").select_option("education, all ages")
        ticks = {
            text.removesuffix(" (not shown)")
            for text in forest.locator(".ytick").all_text_contents()
        }
        assert set(AWKWARD_LABELS) <= ticks
