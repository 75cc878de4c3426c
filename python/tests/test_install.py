"""Installed from a wheel and from git, and run from outside the checkout."""

import sys

import pandas as pd
import pytest

from harness import PROJECT, Built, run, write_inputs

pytestmark = pytest.mark.slow

OFFLINE = ["--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check"]


def listing(site):
    return {path.relative_to(site) for path in (site / "census_mortality").rglob("*")}


def test_a_wheel_carried_in_builds_and_writes_nothing_into_site_packages(repository, tmp_path):
    pip, site, from_git = (sys.executable, "-m", "pip"), tmp_path / "site", tmp_path / "from_git"
    run(*pip, "wheel", *OFFLINE, repository, "--wheel-dir", tmp_path / "wheels")
    run(
        *pip,
        "install",
        *OFFLINE,
        "--find-links",
        tmp_path / "wheels",
        "--target",
        site,
        "census_mortality",
    )
    run(*pip, "install", *OFFLINE, "--target", from_git, f"git+{repository.as_uri()}")
    before = listing(site)
    assert before == listing(from_git)

    where = "import census_mortality; print(census_mortality.project_folder())"
    assert str(site) in run(sys.executable, "-c", where, PYTHONPATH=site)
    # The command line reads files under the vars of dbt_project.yml too.
    with (site / "census_mortality/project/dbt_project.yml").open("a", encoding="utf-8") as file:
        file.write("vars: {column_names: {howmany: n}}\n")
    deaths = pd.read_csv(PROJECT / "examples/nzcms_published/deaths.csv", dtype=str)
    inputs = write_inputs(tmp_path / "inputs", deaths=deaths.rename(columns={"n": "howmany"}))
    command = ["build", inputs, "--out", "out.duckdb", "--select", "+tag:weights"]
    run(site / "bin/census-mortality", *command, cwd=tmp_path, PYTHONPATH=site)
    assert listing(site) == before

    built = Built(tmp_path / "out.duckdb")
    # Table 5 of the report has 78 deaths of Māori boys, 63% of them linked.
    boys = "cohort = 1981 and stratum = 'age 0-14, male, maori'"
    assert built.one(f"select w_base from linkage_strata where {boys}") == 78 / 49
    assert not built.one("select synthetic from build_info")


def test_make_says_which_python_it_needs(tmp_path):
    other = tmp_path / "python"
    other.write_text(f"""#!/bin/sh
        if [ "$1" = --version ]; then echo Python 3.14.0; exit; fi
        exec {sys.executable} -c "import sys; sys.version_info = (3, 14, 0); $2"
    """)
    other.chmod(0o755)
    make = ("make", "--file", PROJECT / "Makefile", "python")
    log = run(*make, f"PYTHON={other}", cwd=tmp_path, ok=False)
    assert "needs Python 3.11, 3.12 or 3.13" in log and "Python 3.14.0" in log
    run(*make, f"PYTHON={sys.executable}", cwd=tmp_path)
