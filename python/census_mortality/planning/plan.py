"""The plan of a build: its settings, where each input is read, and which variables it uses."""

import copy
import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, replace
from itertools import chain
from typing import Any

from census_mortality import FORMAT_VERSION, __version__, limits
from census_mortality.planning.categories import has_count_populations
from census_mortality.planning.codes import CODED, code_problems, codes_of, named_codes
from census_mortality.planning.columns import (
    DERIVED_COLUMNS,
    PEOPLE,
    columns_with_groups,
    input_columns,
    sql_name,
)
from census_mortality.planning.companions import missing_companions
from census_mortality.planning.designs import INPUT_OF, column_id
from census_mortality.planning.outputs import allowed_outputs
from census_mortality.planning.project_vars import host_var_warnings, names_given
from census_mortality.planning.publicity import CONFIDENTIAL, private_inputs, public_input_problems
from census_mortality.planning.settings import Settings, read_settings, sql_types
from census_mortality.planning.sources import Sources, add_tables
from census_mortality.planning.unused import overlooked_columns, unused_columns
from census_mortality.planning.variables import Variables
from census_mortality.reading import words
from census_mortality.reading.columns import Column
from census_mortality.reading.names import code_key, normal_name

SYNTHETIC_MARKER = "SYNTHETIC.txt"
DESIGN_OF = {name: design for design, name in INPUT_OF.items()}
# In a table of counts a blank could be a total or an unknown level, so it is refused.
CATEGORY_RULES: dict[str, dict[str, Any]] = {
    "follow_up": {"default": "missing"},
    "counts": {"default": "all", "required": "if_present", "trait": "counted"},
}


def make_plan(request: Mapping[str, Any], files: Sources) -> dict[str, Any]:
    """Plan a build from the row of int_staging__request. Faults are listed, never raised."""
    settings, problems = read_settings(request["vars"], names_given(request))
    sources = copy.deepcopy(files)
    add_tables(sources, request, settings)
    variables = Variables(settings, sources)
    described = variables.describe()
    inputs = {name: _describe_input(name, sources, described, settings) for name in input_columns()}
    problems += sources.problems + host_var_warnings(request)
    if not sources.broken:
        problems += variables.problems + missing_companions(sources, settings)
        problems += public_input_problems(sources, settings)
        problems += code_problems(settings, {n: sources.columns_of(n) for n in sources.by_input})
        problems += chain(*(overlooked_columns(name, input) for name, input in inputs.items()))

    checksums = {src.name: src.checksum for group in sources.by_input.values() for src in group}
    recorded = settings.model_dump() | {
        name: described[name] for name in ("rake_margins", "linkage_by")
    }
    compared = [one["compare_by"] for one in (described, *described["designs"].values())]
    recorded["compare_by"] = list(dict.fromkeys(chain(*compared)))
    from_demo = _from_demo(sources)
    # A table has no checksum, so nothing shows that it is the same as last time.
    # Nor is a build with --empty like any other.
    is_unique = request["tables"] or request.get("is_empty")
    fingerprint = [__version__, recorded, checksums, request["invocation"] if is_unique else {}]
    return {
        "build_id": hashlib.sha256(json.dumps(fingerprint).encode()).hexdigest()[:16],
        "product_version": __version__,
        "format_version": FORMAT_VERSION,
        "synthetic": any(from_demo),
        "wholly_synthetic": bool(from_demo) and all(from_demo),
        "private_inputs": private_inputs(sources, settings),
        "settings": recorded,
        "setting_types": sql_types(),
        "most_levels": limits.LEVELS,
        "checksums": checksums,
        "inputs": inputs,
        "outputs": allowed_outputs(sources),
        "named_codes": named_codes(settings),
        "words": {
            "blanks": words.BLANKS,
            "unknown": words.UNKNOWN,
            "most_deprived": words.MOST_DEPRIVED,
            "least_deprived": words.LEAST_DEPRIVED,
        },
        "variables": described,
        "problems": [asdict(problem) for problem in problems],
    }


def _describe_input(
    name: str, sources: Sources, variables: Mapping[str, Any], settings: Settings
) -> dict[str, Any]:
    columns = columns_with_groups(name, settings.registration_groups)
    present = sources.columns_of(name)
    further = [column for column in present if column not in {c.name for c in columns}]
    if name in ("deaths", "census"):
        wanted = {*variables[f"on_{name}"], *variables["codings"]} - {*DERIVED_COLUMNS}
        used = [column for column in further if column in wanted]
        columns += [
            Column(column, "label", vocabulary=column, default="missing") for column in used
        ]
        columns += [Column(column, "kept") for column in further if column not in used]
    is_of_counts = name == "populations" and has_count_populations(sources)
    if is_of_counts:
        ours = {column.name for column in columns}
        columns = [column for column in input_columns()["mortality_counts"] if column.name in ours]
    design = DESIGN_OF.get("mortality_counts" if is_of_counts else name)
    categories = variables["designs"].get(design, {}).get("columns", {})
    columns += [
        Column(category, "label", vocabulary=category, **CATEGORY_RULES[str(design)])
        for category in categories
        if category not in {column.name for column in columns}
    ]

    def identifier(column: Column) -> str:
        if column.name in categories:
            return column_id(column.name)
        if name == "death_registrations" and column.kind == "yes_no":
            return "is_" + sql_name(column.name)
        if column.name not in further:
            return column.name
        # A kept column may be named like one that the models derive, such as age_group.
        return "kept_" + sql_name(column.name) if column.kind == "kept" else sql_name(column.name)

    # The absence of a required column has been reported, and its blanks need not be.
    columns = [c if c.name in present else replace(c, required="no") for c in columns]
    if name in CODED:
        scale = tuple(str(level + 1) for level in range(settings.deprivation_levels))
        columns = [
            replace(c, choices=scale) if c.choices and c.name == "deprivation" else c
            for c in columns
        ]
    codes = codes_of(name, settings, any(people in sources.by_input for people in PEOPLE))
    described = {
        "read_as": "count_populations" if is_of_counts else name,
        "is_coded": name in CODED,
        "set_aside": _telling_columns(name, columns, present, settings),
        "columns": [
            asdict(column)
            | {"id": identifier(column), "present": column.name in present}
            | {"codes": codes.get(column.name, {})}
            | {"own_levels": _own_levels(column, sources, settings) if name in CODED else []}
            for column in columns
        ],
        "sources": [asdict(source) for source in sources.by_input.get(name, [])],
        "broken": name in sources.broken,
    }
    return described | {"unused": unused_columns(described)}


def _telling_columns(
    name: str, columns: list[Column], present: list[str], settings: Settings
) -> list[list[str]]:
    """For each of set_aside, the columns that must all be unknown. Counts of unknown age are
    shared out instead, and a life table has no people to set aside."""
    sources = {"sex": ("sex",), "age": ("age", "age_at_census", "date_of_birth")}
    wanted = settings.set_aside if name in CONFIDENTIAL else []
    usable = {c.name for c in columns if c.name in present and c.trait != "counted"}
    found = [[column for column in sources[one] if column in usable] for one in wanted]
    return [*filter(None, found)]


def _own_levels(column: Column, sources: Sources, settings: Settings) -> list[str]:
    """Those that the user ranks or groups. They stay as written, even if they are "Not stated"."""
    if column.kind != "label":
        return []
    levels = [row["level"] for row in sources.ranks if normal_name(row["variable"]) == column.name]
    for grouping in settings.groupings.values():
        levels += chain(*grouping.groups.values()) if grouping.column == column.name else []
    return sorted({*map(code_key, levels)} - {"missing"})


def _from_demo(sources: Sources) -> list[bool]:
    """Whether each source of people or deaths is a file of the demo. The marker lists checksums,
    for real data may later be put in its folder."""
    listed = []
    if sources.folder is not None and (marker := sources.folder / SYNTHETIC_MARKER).is_file():
        listed = marker.read_text(encoding="utf-8", errors="replace").split()
    return [
        src.checksum in listed for name in CONFIDENTIAL for src in sources.by_input.get(name, [])
    ]
