"""The columns that are not read, and warnings of those that look as if they should be."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from census_mortality.problems import Problem

EXIT = (
    r"emigra|exit|depart(ed|ure)|censor|(^|_)(left|leaving|lost|loss|dox|dod?out|moved)(_|$)|"
    r"migration_?(date|day)|end_?(date|of_?follow)|date_?(of_?)?(end|out|migration)|"
    r"last_?(seen|contact|known|follow)"
)
WEIGHT = r"^(?!.*(birth|body|kg|lb|over|under))(.*(weight|wgh?t)|wt|.*_wt|.*wt\d*$)"
LOOKS_LIKE = (
    (
        ("census", "follow_up"),
        EXIT,
        "date_of_exit",
        "looks like a date of exit, but is not read, so those who left stay at risk. If it is "
        "one, map it to date_of_exit in the var column_names",
    ),
    (
        ("census", "deaths", "follow_up", "death_registrations"),
        WEIGHT,
        "survey_weight",
        "looks like a weight, but is not read. A count of people is the column n, and a sampling "
        "weight is the survey_weight of a follow_up input",
    ),
)


def unused_columns(described: Mapping[str, Any]) -> list[str]:
    """`described` is an input of the plan."""
    used = {column["name"] for column in described["columns"] if column["kind"] != "kept"}
    return list(
        dict.fromkeys(
            column
            for source in described["sources"]
            for column in source["texts"]
            if column not in used and column not in source["picked_by"]
        )
    )


def overlooked_columns(name: str, described: Mapping[str, Any]) -> Iterator[Problem]:
    for source in described["sources"]:
        for column in (column for column in described["unused"] if column in source["texts"]):
            for inputs, pattern, ours, warning in LOOKS_LIKE:
                if name in inputs and ours not in source["texts"] and re.search(pattern, column):
                    yield Problem(source["name"], warning, column, severity="warning")
