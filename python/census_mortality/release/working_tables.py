"""The working tables that a report or a checker's evidence reads, in a file of any version."""

from contextlib import suppress

import duckdb

_INPUT_ROWS = "inputs.input_rows where input = '{}'"
# Each table, with where its rows are in a file whose working tables are not named by subject.
EARLIER_FORMS = {
    "inputs.stg_boundaries": _INPUT_ROWS.format("boundaries"),
    "inputs.stg_causes": _INPUT_ROWS.format("causes"),
    "inputs.stg_cohorts": _INPUT_ROWS.format("cohorts"),
    "inputs.stg_regressions": _INPUT_ROWS.format("regressions"),
    "inputs.stg_labels": "inputs.input_labels",
    "inputs.int_staging__level_ranks": "inputs.input_levels",
    "inputs.int_staging__values": "inputs.source_values",
    "work.int_rates__rate_keys": "work.rate_rows",
    "work.int_gaps__trend_conditions": "work.trend_cohorts",
    "work.int_release__rules": "work.release_rules",
    "work.int_release__public_sources": "work.public_sources",
    "work.int_release__row_bases": "work.row_bases",
}
# These have ages that depend on who died, so a release has its own.
RELEASED_FORMS = {
    "work.covered_ages": "work.int_release__covered_ages",
    "work.int_rates__rate_keys": "work.int_release__rate_keys",
    "work.int_gaps__trend_conditions": "work.int_release__trend_conditions",
    "work.int_gaps__life_table_limits": "work.int_release__life_table_limits",
    "work.int_bi__ages": "work.int_release__bi_ages",
    "work.int_bi__life_methods": "work.int_release__bi_life_methods",
}


def name_working_tables(connection: duckdb.DuckDBPyConnection, is_release: bool) -> None:
    """Gives each a view under its current name, with no schema. The file, which is attached as
    `built`, is not changed. A table that it lacks in every form gets no view."""
    for table in {**EARLIER_FORMS, **RELEASED_FORMS}:
        # A rebuild drops the earlier form, so where there are both, the rebuild did not finish.
        forms = (EARLIER_FORMS.get(table), is_release and RELEASED_FORMS.get(table), table)
        for form in filter(None, forms):
            with suppress(duckdb.CatalogException):
                view = table.split(".")[1]
                connection.execute(f"create view if not exists {view} as from built.{form}")
