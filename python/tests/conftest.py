import os
from pathlib import Path

import pytest
from hypothesis import settings

import designs as three_designs
import gap_cases
import strained as strained_cohorts
from census_mortality.frames import use_one_core
from harness import AWKWARD_LABELS, SECRET, Built, build, command, dbt, write_inputs
from simulations import unlinked_nhanes

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50)
settings.load_profile("seeded")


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


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a build stay on one worker, and are all slow if it is."""
    for item in items:
        builds = ("demo", "nhanes", "strained", "designs", "gaps")
        shared = (name for name in builds if name in item.fixturenames)
        group = next(shared, item.module.__name__)
        item.add_marker(pytest.mark.xdist_group(group))
        if {"strained", "unrounded"} & set(item.fixturenames):
            item.add_marker(pytest.mark.slow)
