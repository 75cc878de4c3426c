"""A report in headless Chromium."""

import csv
import io
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


@contextmanager
def opened(path):
    """Fails on any console error, dialog or request for anything but the page."""
    if not (chromium := shutil.which("chromium") or shutil.which("google-chrome")):
        pytest.skip("Chromium is not on PATH")
    address, faults = path.as_uri(), []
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


def figure(page, name):
    return page.locator(f'figure[data-name="{name}"]')


def figure_names(page):
    return page.locator("section figure").evaluate_all("all => all.map(one => one.dataset.name)")


def saved(page, name, kind):
    with page.expect_download() as download:
        figure(page, name).get_by_role("button", name=f"Save as {kind}").press("Enter")
    return download.value.path().read_text(encoding="utf-8-sig")


def saved_rows(page, name):
    return list(csv.DictReader(io.StringIO(saved(page, name, "CSV"))))


def ticks(page, name):
    """A long label is wrapped over several lines."""
    lines = "tick => [...tick.querySelectorAll('tspan.line')].map(line => line.textContent)"
    whole = f"all => all.map(tick => ({lines})(tick).join(' ') || tick.textContent)"
    return figure(page, name).locator(".ytick").evaluate_all(whole)
