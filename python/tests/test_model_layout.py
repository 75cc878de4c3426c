"""The layout that docs/models.md describes, as dbt itself sees it."""

import csv
import re
from pathlib import Path

import pytest

from harness import PROJECT

ORDER = [
    "staging",
    "weights",
    "cells",
    "rates",
    "gaps",
    "bias",
    "life_tables",
    "smoothing",
    "bi",
    "release",
]
SAYS_WHAT_A_ROW_IS = re.compile(r"\bone row\b", re.IGNORECASE)


@pytest.fixture(scope="module")
def models(manifest):
    found = {n["name"]: n for n in manifest["nodes"].values() if n["resource_type"] == "model"}
    assert len(found) > 300
    return found


def folders(model):
    return Path(model["path"]).parts[:-1]


def ancestors(manifest, name):
    found, waiting = set(), [f"model.census_mortality.{name}"]
    while waiting:
        new = set(manifest["parent_map"][waiting.pop()]) - found
        found |= new
        waiting += new
    return found


def test_a_models_name_and_schema_follow_from_its_folder(models):
    for name, model in models.items():
        (subject, *below), schema = folders(model), model["config"]["schema"]
        if not below:
            assert not name.startswith(("int_", "stg_")), name
            assert schema in {"cells": ["work"], "bi": ["bi"]}.get(subject, ["main", "release"]), (
                name
            )
        else:
            assert below[0] in ("inputs", "lookups", "checks", "intermediate"), name
            is_staged = below[0] in ("inputs", "lookups")
            assert name.startswith("stg_" if is_staged else f"int_{subject}__"), name
            assert schema in ("inputs", "work"), name


def test_no_model_reads_a_later_folder(models):
    step = {model["unique_id"]: ORDER.index(folders(model)[0]) for model in models.values()}
    assert not [
        (name, parent)
        for name, model in models.items()
        for parent in model["depends_on"]["nodes"]
        if step.get(parent, 0) > step[model["unique_id"]]
    ]


def test_each_description_and_header_says_what_one_row_is(models):
    def header(model):
        opening = re.match(r'(--.*\n)+|"""(?s:.*?)"""|', model["raw_code"])[0]
        return " ".join(opening.replace("--", " ").split())

    silent = {n for n, m in models.items() if not SAYS_WHAT_A_ROW_IS.search(m["description"])}
    assert not silent
    # A released copy has the rows of its original.
    own = {name: model for name, model in models.items() if not name.startswith("release_")}
    assert not {name for name, model in own.items() if not SAYS_WHAT_A_ROW_IS.search(header(model))}


def test_each_input_is_a_described_source_and_each_lookup_a_seed(manifest, models):
    declared = {}
    with (PROJECT / "python/census_mortality/planning/columns.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            declared.setdefault(row["input"], set()).add(row["name"])
    sources = {source["name"]: source for source in manifest["sources"].values()}
    seeds = {n["name"]: n for n in manifest["nodes"].values() if n["resource_type"] == "seed"}
    assert set(declared) == set(sources) | set(seeds)
    for name, source in sources.items():
        described = {key for key, column in source["columns"].items() if column["description"]}
        assert described == declared[name], name
    for name, parent in (sources | seeds).items():
        assert parent["unique_id"] in models[f"stg_{name}"]["depends_on"]["nodes"]


def test_the_strata_come_from_the_pooling_rules_and_the_deaths_do_not(manifest):
    rules = "seed.census_mortality.pooling_rules"
    assert rules in ancestors(manifest, "int_weights__strata_by_rule")
    assert rules not in ancestors(manifest, "stg_deaths")
    assert "source.census_mortality.census_mortality.deaths" in ancestors(manifest, "stg_deaths")


def test_each_table_of_the_waist_has_its_key_tested_and_is_in_the_manual(manifest, models):
    waist = {name for name, model in models.items() if folders(model) == ("cells",)}
    tests = [node for node in manifest["nodes"].values() if "test_metadata" in node]
    keyed = [test for test in tests if test["test_metadata"]["name"] in ("has_key", "has_one_row")]
    assert waist == {test["file_key_name"].removeprefix("models.") for test in keyed}
    page = (PROJECT / "docs/models.md").read_text(encoding="utf-8")
    assert waist <= set(re.findall(r"`(\w+)`", page))


def test_the_manual_and_the_comments_name_only_models_that_exist(models):
    files = [PROJECT / "README.md", *PROJECT.glob("docs/*.md"), *PROJECT.glob("overview/*")]
    files += [*PROJECT.glob("models/**/*.*"), *PROJECT.glob("macros/**/*.sql")]
    texts = (path.read_text(encoding="utf-8") for path in files)
    named = {name for text in texts for name in re.findall(r"\bint_[a-z_]+__\w*[a-z]\b", text)}
    assert len(named) > 200 and named <= set(models)
