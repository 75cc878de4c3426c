"""The columns of every input, as columns.csv declares them."""

import csv
import hashlib
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from census_mortality.reading.columns import Column

# The inputs that hold an agency's own codes. The others are written in ours.
PEOPLE = ("deaths", "census", "follow_up", "death_registrations")
TABLES_BY_AGE = (
    *("mortality_counts", "populations", "annual_counts", "oldest_deaths"),
    *("official_life_tables", "subpopulation_ratios"),
)
WITH_FURTHER_COLUMNS = ("deaths", "census", "follow_up", "mortality_counts", "populations")

DERIVED_COLUMNS = {
    "age_group": "age",
    "age_band": "age",
    "deprivation_group": "deprivation",
    "deprivation_quintile": "deprivation",
    "broad_cause": "cause",
}

# At least one column of each pair must be there.
ALTERNATIVES = {
    "deaths": [("census_id", "linked")],
    "census": [("age", "date_of_birth")],
    "follow_up": [
        ("died", "date_of_death"),
        ("age", "date_of_birth"),
        ("years_followed", "date_of_exit"),
        ("cohort", "date_of_entry"),
    ],
    "official_life_tables": [("qx", "mx")],
}


@cache
def input_columns() -> dict[str, list[Column]]:
    inputs: dict[str, list[Column]] = {}
    with Path(__file__).with_name("columns.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            yes_no = row["kind"] == "yes_no"
            inputs.setdefault(row["input"], []).append(
                Column(
                    name=row["name"],
                    kind=row["kind"],
                    required=row["required"],
                    vocabulary="yes_no" if yes_no else row["vocabulary"] or row["name"],
                    default=row["default"] or None,
                    minimum=float(row["minimum"]) if row["minimum"] else None,
                    maximum=float(row["maximum"]) if row["maximum"] else None,
                    choices=("yes", "no") if yes_no else tuple(row["choices"].split()),
                    is_key=row["key"] == "yes",
                    trait=row["trait"],
                )
            )
    return inputs


def columns_with_groups(name: str, groups: Sequence[str]) -> list[Column]:
    """An input's columns, under the var registration_groups. Each group is a column of the
    registrations, and both it and its complement may be in populations."""
    columns = input_columns()[name]
    if name == "death_registrations":
        ours = {column.name for column in columns}
        answer = Column("", "yes_no", vocabulary="yes_no", choices=("yes", "no"))
        return [*columns, *(replace(answer, name=group) for group in groups if group not in ours)]
    if name == "populations":
        more = (*groups, *(f"non_{group}" for group in groups))
        return [
            replace(column, choices=tuple(dict.fromkeys((*column.choices, *more))))
            if column.name == "population_group"
            else column
            for column in columns
        ]
    return list(columns)


def sql_name(name: str) -> str:
    """The identifier of a variable in working tables. A user's own text never becomes SQL."""
    ours = {column.name for table in ("deaths", "census") for column in input_columns()[table]}
    if name in ours or name in DERIVED_COLUMNS:
        return name
    if re.fullmatch("[a-z0-9_]+", name):
        return f"x_{name}"
    return "x_" + hashlib.sha256(name.encode()).hexdigest()[:12]
