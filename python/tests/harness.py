"""Runs the product as a user does, and reads what it built."""

import io
import os
import signal
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from unittest import mock

import duckdb
import pandas as pd
import pytest
import yaml

from census_mortality import project_folder
from census_mortality.building.output import DATABASE_NAME
from census_mortality.cli import main
from census_mortality.report.ending import FAILURE

PROJECT = project_folder()
SECRET = "a secret for tests: 7f3a9c41d2e8"
# conftest.py sets these for every build.
SHARED = ("CENSUS_MORTALITY_CACHE_DIR", "CENSUS_MORTALITY_THREADS")
AWKWARD_LABELS = [
    "=1+1",
    "</script><img src=x onerror=alert(1)>",
    "Tairāwhiti's {{ 1 }}",
    "<b>bold</b>",
]
# conftest.py turns this off under --quick.
may_build = True


def skip_unless_building_is_allowed(arguments):
    if not may_build and {"build", "check", "compile", "run"} & set(map(str, arguments)):
        pytest.skip("It needs a build")


def tool(name):
    return str(Path(sys.executable).with_name(name))


def environment(**extra):
    kept = {k: v for k, v in os.environ.items() if not k.startswith(("CENSUS_MORTALITY", "DBT_"))}
    kept |= {k: v for k, v in os.environ.items() if k in SHARED}
    return kept | {name: str(value) for name, value in extra.items()}


def run(*command, cwd=None, ok=True, **variables):
    skip_unless_building_is_allowed(command)
    done = subprocess.run(
        list(map(str, command)),
        cwd=cwd,
        env=environment(**variables),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )
    assert (done.returncode == 0) == ok, done.stdout[-6000:]
    return done.stdout


def cli(*arguments, **options):
    return run(tool("census-mortality"), *arguments, **options)


def command(*arguments, ok=True, **variables):
    """The command line within this process, which saves the seconds that dbt takes to import."""
    skip_unless_building_is_allowed(arguments)
    stop = signal.getsignal(signal.SIGTERM)
    with (
        mock.patch.dict(os.environ, environment(**variables), clear=True),
        redirect_stdout(io.StringIO()) as log,
        redirect_stderr(log),
    ):
        status = main(list(map(str, arguments)))
    signal.signal(signal.SIGTERM, stop)
    assert (status == 0) == ok and FAILURE not in log.getvalue(), log.getvalue()[-6000:]
    return log.getvalue()


def dbt(folder, *arguments, settings=None, **options):
    """Plain dbt, with its database and all else that it writes in `folder`."""
    return run(
        *(tool("dbt"), *arguments, "--vars", yaml.safe_dump(settings or {}), "--no-use-colors"),
        *("--target-path", folder / "target", "--log-path", folder / "logs"),
        cwd=PROJECT,
        CENSUS_MORTALITY_DB=folder / "built.duckdb",
        **options,
    )


RERUN = """
import sys, yaml
from pathlib import Path
from census_mortality.building.cache import Cache
from census_mortality.building.runner import Dbt
from dbt.adapters.duckdb.connections import DuckDBConnectionManager
folder, settings, *arguments = Path(sys.argv[1]), *sys.argv[2:]
dbt = Dbt(folder, folder, yaml.safe_load(settings))
try:
    dbt.invoke(*arguments, manifest=Cache().manifest(dbt._parse))
finally:
    DuckDBConnectionManager.close_all_connections()
"""


def in_place(database, *arguments, settings, **options):
    """What plain dbt does to a file, without the wait for it to parse the project."""
    # The cached parse holds the name of the database.
    renamed = Path(database).with_name(DATABASE_NAME)
    if Path(database).exists():
        Path(database).rename(renamed)
    given = yaml.safe_dump(settings)
    log = run(sys.executable, "-c", RERUN, renamed.parent, given, *arguments, **options)
    renamed.rename(database)
    return log


def write_inputs(folder, **tables):
    """Each table is CSV text, a frame, or a list of frames or of rows."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        if isinstance(table, list):
            table = pd.concat(table) if isinstance(table[0], pd.DataFrame) else pd.DataFrame(table)
        if not isinstance(table, str):
            table = table.to_csv(index=False)
        lines = [line.strip() for line in table.strip().splitlines()]
        (folder / f"{name}.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
    return folder


class Built:
    """A built file. Calling it runs a query."""

    def __init__(self, path, log=""):
        self.path, self.log = path, log

    def __call__(self, query):
        with duckdb.connect(self.path, read_only=True) as connection:
            return connection.sql(query).df()

    def one(self, query):
        rows = self(query)
        assert len(rows) == 1, rows
        return rows.iloc[0, 0] if rows.shape[1] == 1 else rows.iloc[0]


def build(folder, select=None, settings=None, **tables):
    """Builds `tables` with the command line, which fails if any dbt test does."""
    inputs, out = write_inputs(folder / "inputs", **tables), folder / "built.duckdb"
    selection = ["--select", select] if select else []
    log = command(
        "build", inputs, "--out", out, "--vars", yaml.safe_dump(settings or {}), *selection
    )
    return Built(out, log)


def assert_same_tables(one, other, names, tolerance=1e-9):
    """`one` and `other` run queries."""
    for name in names:
        frames = [query(f"select * from {name}") for query in (one, other)]
        assert len(frames[0]), f"{name} is empty"
        labels = list(frames[0].select_dtypes(exclude="float").columns)
        ordered = [frame.sort_values(labels, ignore_index=True) for frame in frames]
        pd.testing.assert_frame_equal(
            *ordered, check_dtype=False, rtol=tolerance, atol=tolerance, obj=name
        )
