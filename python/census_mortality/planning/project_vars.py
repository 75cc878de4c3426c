"""Which vars of the running dbt project are meant for this one."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from census_mortality.planning.settings import SETTINGS
from census_mortality.problems import Problem

PACKAGE = "census_mortality"
SHARED_VAR = (
    "is a var of your whole dbt project, and census_mortality takes it as its own setting. "
    "If you mean that, put it under census_mortality: in dbt_project.yml. "
    "If not, put it under your project's name there"
)


def names_given(request: Mapping[str, Any]) -> list[str]:
    """Those that must be settings. Within a user's project, only the vars scoped to this one."""
    is_host, scoped, unscoped = _declared(request)
    return scoped if is_host else [*scoped, *unscoped, *request["command_line_vars"]]


def host_var_warnings(request: Mapping[str, Any]) -> list[Problem]:
    """dbt gives a package every global var of its host, where `seed` may mean something else."""
    is_host, scoped, unscoped = _declared(request)
    meant = {*scoped, *request["command_line_vars"], "input_tables"}
    return [
        Problem(SETTINGS, SHARED_VAR, name, severity="warning")
        for name in unscoped
        if is_host and name in request["vars"] and name not in meant
    ]


def _declared(request: Mapping[str, Any]) -> tuple[bool, list[str], list[str]]:
    """Whether the project is a user's own; its vars that are scoped to this one; and the rest."""
    file = Path(request["project_dir"]) / "dbt_project.yml"
    project = yaml.safe_load(file.read_text(encoding="utf-8")) if file.is_file() else {}
    unscoped = dict(project.get("vars") or {})
    scoped = unscoped.pop(PACKAGE, None) or {}
    return project.get("name") != PACKAGE, list(scoped), list(unscoped)
