"""The random draw that decides how each key is rounded. One row for each key. It is as
confidential as the exact counts.
"""

from census_mortality.frames import only_row, typed_table
from census_mortality.release.draws import DRAW_COLUMNS, draws_for, halves_for


def model(dbt, session):
    rules = only_row(dbt.ref("census_mortality", "int_release__settings"))
    keys = dbt.ref("census_mortality", "int_release__rounding_keys").df().cell_key.tolist()
    if rules["needs_no_secret"]:
        return typed_table(session, halves_for(keys), DRAW_COLUMNS)
    return typed_table(session, draws_for(keys, rules["is_wholly_synthetic"]), DRAW_COLUMNS)
