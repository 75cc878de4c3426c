"""settings.yml, which keeps vars beside the data."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from census_mortality.problems import Problem
from census_mortality.reading.encoding import marked_encoding

NAMES = ("settings.yml", "settings.yaml")
# dbt needs these before it can find the file.
NOT_IN_FILE = ("data_dir", "input_tables")
# YAML would read the code 010 as 8, and NO as false.
OF_CODES = ("missing_values", "recode", "layouts")


class _NoRepeats(yaml.SafeLoader):
    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        keys = [key.value for key, _ in node.value]
        for position, (key, _) in enumerate(node.value):
            if key.value in keys[:position]:
                raise yaml.MarkedYAMLError(
                    None, None, f"{key.value} is given twice", key.start_mark
                )
        return super().construct_mapping(node, deep)


def parse_settings(text: str) -> Any:
    given = yaml.load(text, _NoRepeats)
    if isinstance(given, dict):
        written = yaml.load(text, yaml.BaseLoader)
        given |= {name: written[name] for name in OF_CODES if given.get(name) and name in written}
    return given


def with_settings_file(given: Mapping[str, Any]) -> tuple[dict[str, Any], list[Problem]]:
    """The vars, with those of the file in their data_dir. Those that were given win."""
    own = {name: value for name, value in given.items() if value is not None}
    folder = Path(str(own.get("data_dir"))).expanduser()
    is_folder = "data_dir" in own and folder.is_dir()
    paths = sorted(p for p in folder.iterdir() if p.name.lower() in NAMES) if is_folder else []
    if not paths:
        return own, []
    name = paths[0].name
    if len(paths) > 1:
        return own, [Problem(name, f"and {paths[1].name} both hold settings; keep one")]
    try:
        content = paths[0].read_bytes()
        found = parse_settings(content.decode(marked_encoding(content) or "utf-8"))
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        return own, [Problem(name, f"is not valid YAML: {error.problem}", row=line)]
    except Exception as error:  # of the system, the encoding or YAML's reader
        reason = re.sub(r"\s+", " ", str(error))
        return own, [Problem(name, f"can't be read as YAML in UTF-8: {reason}")]
    if not isinstance(found, dict | None):
        return own, [Problem(name, "must have a line for each var, as in min_linked: 5")]
    in_file = {str(key): value for key, value in (found or {}).items()}
    misplaced = [
        Problem(name, "can't be set here; give it with --vars", key)
        for key in NOT_IN_FILE
        if in_file.pop(key, None) is not None
    ]
    return in_file | own, misplaced
