from census_mortality.frames import read_plan, typed_table
from census_mortality.smoothing.smoothed import SMOOTHED_COLUMNS, smoothed_tables


def model(dbt, session):
    plan = read_plan(dbt.ref("build_plan"))
    tables = smoothed_tables(
        plan["settings"],
        dbt.ref("count_cells").df(),
        dbt.ref("input_populations").df(),
        dbt.ref("registration_cells").df(),
    )
    return typed_table(session, tables, SMOOTHED_COLUMNS)
