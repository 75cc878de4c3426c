"""Which further columns of a follow-up file, or of a table of counts, are its categories."""

from collections.abc import Collection

import duckdb

from census_mortality.planning.columns import input_columns
from census_mortality.planning.sources import Source, Sources
from census_mortality.problems import Problem

# Columns of the counts that are no categories, but that tell their rows apart.
COUNT_KEYS = ("period", "sex", "age", "population_group", "region", "cause", "icd_version")
NEVER_CATEGORIES = ("age_group", "age_band", "attained_age_group", "broad_cause", "all")


def has_count_populations(sources: Sources) -> bool:
    """Whether `populations` holds the person-years of mortality_counts."""
    counts = sources.columns_of("mortality_counts")
    return bool(counts) and "person_years" not in counts


def further_columns(sources: Sources, name: str) -> list[str]:
    ours = {column.name for column in input_columns()[name]} | {*NEVER_CATEGORIES}
    return [column for column in sources.columns_of(name) if column not in ours]


def count_categories(sources: Sources, named: Collection[str]) -> tuple[list[str], list[Problem]]:
    """Those that are `named`, or that are needed to tell rows apart; and a warning of each other.

    So a column of rates, of notes, or of a category's codes is not taken for a category.
    """
    inputs = ["mortality_counts", *["populations"] * has_count_populations(sources)]
    files = [
        (source, [column for column in further_columns(sources, name) if column in source.texts])
        for name in inputs
        if name not in sources.broken
        for source in sources.by_input.get(name, [])
    ]
    chosen = [column for _, further in files for column in further if column in named]
    for source, further in files:
        # Only dbt can read a table, which has no checksum.
        if source.checksum and (unsure := [column for column in further if column not in chosen]):
            chosen += _needed(source, [*COUNT_KEYS, *chosen], unsure)
    unread = "is not read. If it is a category, name it in the var compare_by"
    summed = (
        "is not in the deaths, so its people are summed over it. If its levels overlap, keep one "
        "by a layout; if not, name it in the var compare_by"
    )
    of_deaths = {*named, *sources.columns_of("mortality_counts")}
    return list(dict.fromkeys(chosen)), [
        Problem(source.name, summed, column, severity="warning")
        for source, further in files
        for column in further
        if column in chosen and column not in of_deaths
    ] + [
        Problem(source.name, unread, ", ".join(columns), severity="warning")
        for source, further in files
        if (columns := [c for c in further if c not in chosen and c not in source.picked_by])
    ]


def _needed(source: Source, keys: list[str], unsure: list[str]) -> list[str]:
    """Each column is left out in turn, the most varied first, if the rows stay as distinct."""
    keys = [key for key in keys if key in source.texts]
    with duckdb.connect() as connection:

        def distinct(columns: list[str]) -> int:
            texts = ", ".join(source.texts[column] for column in columns)
            query = f"select count(*) from (select distinct {texts} from {source.relation})"
            return int(connection.sql(query).fetchall()[0][0])

        needed, rows = list(unsure), distinct(keys + unsure)
        for column in sorted(unsure, key=lambda column: distinct([column]))[::-1]:
            rest = [other for other in needed if other != column]
            if distinct(keys + rest) == rows:
                needed = rest
    return needed
