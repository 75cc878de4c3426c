"""The factors that turn the base weight into w_raked, so that weighted deaths meet every margin.
One row for each cohort, margin and level.
"""

import json

from census_mortality.frames import only_row, typed_table
from census_mortality.raking import FACTOR_COLUMNS, raking_factors


def model(dbt, session):
    settings = only_row(dbt.ref("census_mortality", "stg_settings"))
    factors = raking_factors(
        dbt.ref("census_mortality", "int_weights__raking_cells").df(),
        json.loads(settings["rake_margins"]),
    )
    return typed_table(session, factors, FACTOR_COLUMNS)
