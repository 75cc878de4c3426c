"""Answers dbt's request with a plan. The command line reads the files ahead of dbt."""

import atexit
import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import yaml

from census_mortality import project_folder
from census_mortality.planning.folder import read_folder
from census_mortality.planning.plan import make_plan
from census_mortality.planning.settings import read_settings
from census_mortality.planning.sources import Sources
from census_mortality.problems import REFUSAL, Problem, RefusalError
from census_mortality.progress import say

# dbt runs in the command line's own process, so its Python model finds the files here.
_read_ahead: list[Sources] = []


def plan_for(request: Mapping[str, Any]) -> dict[str, Any]:
    return make_plan(request, _read_ahead[0] if _read_ahead else _read_files(request))


@contextmanager
def read_ahead(given: Mapping[str, Any], staging: Path) -> Iterator[set[str] | None]:
    """Refuses bad settings, and then files that can't be read, without the wait for dbt. It gives
    the names of the inputs, if it could read them."""
    settings, problems = read_settings(given)
    _refuse(problems)
    # Only dbt can describe a table, or render the vars of dbt_project.yml, which bear on files.
    if not settings.data_dir or settings.input_tables or _project_has_vars():
        yield None
        return
    files = read_folder(Path(settings.data_dir), settings, staging)
    plan = make_plan(_request_without_dbt(given), files)
    _refuse([Problem(**problem) for problem in plan["problems"]])
    _read_ahead.append(files)
    try:
        yield set(files.by_input)
    finally:
        _read_ahead.clear()


def _project_has_vars() -> bool:
    return bool(yaml.safe_load((project_folder() / "dbt_project.yml").read_bytes()).get("vars"))


def _read_files(request: Mapping[str, Any]) -> Sources:
    settings, _ = read_settings(request["vars"])
    if settings.data_dir:
        return read_folder(Path(settings.data_dir).expanduser().absolute(), settings, _staging())
    if request["tables"] or request["vars"].get("data_dir") is not None:
        return Sources()
    from census_mortality.demo.files import write_counted_demo

    staging = _staging()
    write_counted_demo(staging / "demo", settings.seed)
    return read_folder(staging / "demo", settings, staging)


def _staging() -> Path:
    """A folder for copies of the files. Being unit records, they go at exit."""
    parent = os.environ.get("CENSUS_MORTALITY_SPILL_DIR") or None
    if parent:
        Path(parent).mkdir(parents=True, exist_ok=True)
    folder = Path(tempfile.mkdtemp(prefix="census_mortality_", dir=parent)).absolute()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def _request_without_dbt(given: Mapping[str, Any]) -> dict[str, Any]:
    seeds = (project_folder() / "seeds").glob("*.csv")
    return {
        "vars": given,
        "command_line_vars": list(given),
        "project_dir": project_folder(),
        "tables": {},
        "seeds": {path.stem: {"path": path, "text": ""} for path in seeds},
    }


def _refuse(problems: list[Problem]) -> None:
    errors, warnings = (
        sorted({str(problem) for problem in problems if problem.severity == severity})
        for severity in ("error", "warning")
    )
    if errors:
        for warning in warnings:
            say(f"Warning: {warning}")
        raise RefusalError(
            "\n- ".join([f"{REFUSAL}, and no output was touched:", *errors])
            + "\nThe values in the files will be checked once these are mended."
        )
