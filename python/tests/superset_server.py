"""A real Superset on loopback, and a dashboard of it in headless Chromium."""

import secrets
import shutil
import socket
import subprocess
import time
import urllib.request
from contextlib import contextmanager, suppress

from playwright.sync_api import sync_playwright

from browser import QUIET
from harness import environment, run

USER, PASSWORD = "tester", secrets.token_hex(8)
# Superset draws on a canvas. This finds what it told ECharts to draw there.
SERIES = """chart => {
    const canvas = chart.querySelector('[_echarts_instance_]');
    let part = canvas?.[Object.keys(canvas).find(key => key.startsWith('__reactFiber'))];
    while (part && !part.memoizedProps?.echartOptions) part = part.return;
    const points = one => one.data.map(point => point.value ?? point);
    return part?.memoizedProps.echartOptions.series.map(one => [one.name, points(one)]);
}"""
CELLS = "rows => rows.map(row => [...row.cells].map(cell => cell.innerText.trim()))"


@contextmanager
def serving(superset, folder, dashboard):
    """Imports the zip file `dashboard`, and gives the server's address."""
    variables = {"SUPERSET_HOME": folder, "SUPERSET_SECRET_KEY": secrets.token_hex()}
    variables |= {"FLASK_APP": "superset", "SCARF_ANALYTICS": "false"}
    names = ("--firstname", "Test", "--lastname", "Account", "--email", "test@example.invalid")
    for step in (
        ("db", "upgrade"),
        ("fab", "create-admin", "--username", USER, "--password", PASSWORD, *names),
        ("init",),
        ("import-dashboards", "--path", dashboard, "--username", USER),
    ):
        run(superset, *step, **variables)
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    command = [superset, "run", "--host", "127.0.0.1", "--port", str(port), "--with-threads"]
    with (
        (folder / "server.log").open("w") as log,
        subprocess.Popen(command, env=environment(**variables), stdout=log, stderr=log) as server,
    ):
        try:
            _wait_for(address := f"http://127.0.0.1:{port}", server)
            yield address
        finally:
            server.terminate()


def _wait_for(address, server):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    deadline = time.monotonic() + 300
    while server.poll() is None and time.monotonic() < deadline:
        with suppress(OSError), direct.open(f"{address}/health", timeout=10):
            return
        time.sleep(1)
    raise AssertionError("Superset did not start: see server.log")


@contextmanager
def dashboard_page(address):
    """Superset's pages ask another host for a tracking pixel, so every other host is blocked."""
    with sync_playwright() as playwright:
        chromium = shutil.which("chromium") or shutil.which("google-chrome")
        assert chromium, "Chromium is not on PATH"
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        page = browser.new_page(viewport={"width": 1500, "height": 2500})
        page.set_default_timeout(120_000)
        page.route(lambda url: not url.startswith(f"{address}/"), lambda route: route.abort())
        page.goto(f"{address}/login/")
        page.locator("#username").fill(USER)
        page.locator("#password").fill(PASSWORD)
        page.locator("#password").press("Enter")
        page.wait_for_url("**/welcome/**")
        page.goto(f"{address}/superset/dashboard/1/")
        yield page


def upload(page, address, dashboard):
    """Imports a second dashboard as a user of the pages does, and opens it."""
    page.goto(f"{address}/dashboard/list/")
    page.locator("[data-test=import-button], [aria-label=download]").first.click()
    page.locator("input[type=file]").set_input_files(dashboard)
    with page.expect_response("**/dashboard/import/") as answer:
        page.get_by_role("button", name="Import", exact=True).last.click()
    assert answer.value.ok, answer.value.text()
    page.goto(f"{address}/superset/dashboard/2/")


def choose(page, name, value):
    """Sets one filter, and applies it."""
    page.get_by_role("combobox", name=name).click(force=True)
    page.locator(".ant-select-dropdown:visible").get_by_title(value, exact=True).click()
    page.get_by_role("button", name="Apply").click()


def shown(page, title):
    """A table's rows, or each series of a chart with its points. None, while it loads."""
    chart = page.locator(".chart-slice", has=page.get_by_text(title, exact=True))
    if chart.get_by_text("No results were returned").count():
        return []
    return chart.locator("tbody tr").evaluate_all(CELLS) or chart.evaluate(SERIES)
