"""The random draw that decides how each key is rounded. One row for each key. It is as
confidential as the exact counts.
"""

from census_mortality.frames import only_row, typed_table
from census_mortality.release.draws import DRAW_COLUMNS, distinct_keys, draws_for, halves_for


def model(dbt, session):
    rules = only_row(dbt.ref("census_mortality", "int_release__settings"))
    # Person-years take the key after that of their deaths, and so get another draw.
    keys = distinct_keys(
        dbt.ref("census_mortality", "int_release__listed").select(
            "record_key, own_key, own_key + 1"
        ),
        dbt.ref("census_mortality", "int_release__cell_rows").select("years_key"),
        dbt.ref("census_mortality", "int_release__subpopulation_rows").select(
            "people_key, all_people_key"
        ),
    )
    if rules["needs_no_secret"]:
        return typed_table(session, halves_for(keys), DRAW_COLUMNS)
    return typed_table(session, draws_for(keys, rules["is_wholly_synthetic"]), DRAW_COLUMNS)
