import json

from census_mortality.frames import only_row, typed_table
from census_mortality.raking import FACTOR_COLUMNS, raking_factors


def model(dbt, session):
    settings = only_row(dbt.ref("census_mortality", "stg_settings"))
    factors = raking_factors(
        dbt.ref("census_mortality", "raking_cells").df(), json.loads(settings["rake_margins"])
    )
    return typed_table(session, factors, FACTOR_COLUMNS)
