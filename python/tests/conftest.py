import json
import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

import designs as three_designs
import gap_cases
import harness
import strained as strained_cohorts
from census_mortality.frames import use_one_core
from harness import AWKWARD_LABELS, PROJECT, SECRET, Built, build, command, dbt, run, write_inputs
from simulations import unlinked_nhanes

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50)
settings.load_profile("seeded")

PARTS = ["analyses", "macros", "models", "overview", "python/census_mortality", "seeds", "tests"]
FILES = ["dbt_project.yml", "profiles.yml", "pyproject.toml", "README.md", "LICENSE"]
SHARED_BUILDS = ("demo", "nhanes", "strained", "designs", "gaps")


@pytest.fixture(scope="session", autouse=True)
def own_environment(tmp_path_factory):
    """A cache that the workers share, and not the developer's own."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    os.environ["CENSUS_MORTALITY_CACHE_DIR"] = str(shared / "cache")
    # With a core to each worker, more threads only get in each other's way.
    if "PYTEST_XDIST_WORKER" in os.environ:
        os.environ |= {"CENSUS_MORTALITY_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
        use_one_core()


@pytest.fixture(scope="session")
def optional_reference():
    """The folder of outside reference data, which may not be shipped; or None."""
    folder = os.environ.get("REFERENCE_DATA")
    return Path(folder).resolve() if folder else None


@pytest.fixture(scope="session")
def reference(optional_reference):
    if optional_reference is None:
        pytest.skip("REFERENCE_DATA is unset, so the outside reference data is not at hand")
    return optional_reference


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("module")


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """Plain `dbt build` on the demo, with every dbt test and a secret."""
    folder = tmp_path_factory.mktemp("demo")
    log = dbt(folder, "build", CENSUS_MORTALITY_THREADS=2, CENSUS_MORTALITY_SECRET=SECRET)
    return Built(folder / "built.duckdb", log)


@pytest.fixture(scope="session")
def manifest(demo):
    """The project as dbt saw it in the demo's build."""
    return json.loads((demo.path.parent / "target/manifest.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="session")
def nhanes(tmp_path_factory, reference):
    """A whole build with a secret, and with labels that a page or a spreadsheet might run."""
    folder = tmp_path_factory.mktemp("nhanes")
    census, deaths = unlinked_nhanes(reference)
    labels = dict(zip(census.education.dropna().unique(), AWKWARD_LABELS, strict=False))
    write_inputs(
        folder / "inputs",
        census=census.replace({"education": labels}),
        deaths=deaths,
        cohorts=(reference / "nhanes/cohorts.csv").read_text(encoding="utf-8"),
        regressions="""analysis,model,exposure,adjust_for,age_from
            poisson,poisson,income,age_group sex,40
            logistic,logistic,income,age_group sex,40""",
    )
    settings = "{variance: robust, compare_by: [ethnicity, income, education]}"
    arguments = ("build", folder / "inputs", "--out", folder / "built.duckdb", "--vars", settings)
    return Built(folder / "built.duckdb", command(*arguments, CENSUS_MORTALITY_SECRET=SECRET))


@pytest.fixture(scope="session")
def strained(tmp_path_factory):
    """A whole build of cohorts that strain the methods, under a rounding that needs no secret."""
    folder = tmp_path_factory.mktemp("strained")
    inputs, out = (
        write_inputs(folder / "inputs", **strained_cohorts.inputs()),
        folder / "built.duckdb",
    )
    settings = "{age_ranges: [65-84], rounding: nearest, rounding_base: 5}"
    return Built(out, command("build", inputs, "--out", out, "--vars", settings))


@pytest.fixture(scope="session")
def designs(tmp_path_factory, optional_reference):
    """The rates and life tables of a census with dates, follow-up files and counts together."""
    tables, settings = three_designs.inputs(optional_reference)
    select = "+tag:rates +life_expectancy_gaps"
    return build(tmp_path_factory.mktemp("designs"), select, settings, **tables)


@pytest.fixture(scope="session")
def gaps(tmp_path_factory, optional_reference):
    """The gaps of all three designs, with causes of their own, and their sensitivity to linkage."""
    tables, settings = gap_cases.inputs(optional_reference)
    select = "+tag:gaps +linkage_sensitivity +int_rates__warnings"
    return build(tmp_path_factory.mktemp("gaps"), select, settings, **tables)


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    """A git repository of what a user installs."""
    copy = tmp_path_factory.mktemp("repository")
    for part in PARTS:
        shutil.copytree(PROJECT / part, copy / part, ignore=shutil.ignore_patterns("__pycache__"))
    for name in FILES:
        shutil.copy(PROJECT / name, copy)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for step in (
        ["init", "-b", "main"],
        ["add", "."],
        ["commit", "--no-gpg-sign", "-m", "Copy"],
    ):
        run("git", *identity, *step, cwd=copy)
    return copy


def pytest_addoption(parser):
    parser.addoption(
        "--quick", action="store_true", help="only the small builds, and tests that need no build"
    )


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """Tests that share a build stay on one worker, and are all slow if it is."""
    for item in items:
        shared = (name for name in SHARED_BUILDS if name in item.fixturenames)
        own = item.name if item.get_closest_marker("small_build") else item.module.__name__
        item.add_marker(pytest.mark.xdist_group(next(shared, own)))
        if {"strained", "unrounded"} & set(item.fixturenames):
            item.add_marker(pytest.mark.slow)
    if config.getoption("quick"):
        items[:] = sorted(
            filter(_may_be_quick, items),
            key=lambda item: not item.get_closest_marker("small_build"),
        )


def _may_be_quick(item):
    marks = {mark.name for mark in item.iter_markers()}
    is_long = marks & {"slow", "spark", "superset"} or set(item.fixturenames) & set(SHARED_BUILDS)
    return "small_build" in marks or not is_long


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    """Under --quick, any other test is skipped as soon as it starts a build."""
    is_allowed = not item.config.getoption("quick") or item.get_closest_marker("small_build")
    harness.may_build = bool(is_allowed)
