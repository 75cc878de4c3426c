from census_mortality.frames import read_plan, typed_table
from census_mortality.raking import FACTOR_COLUMNS, raking_factors


def model(dbt, session):
    margins = read_plan(dbt.ref("build_plan"))["variables"]["rake_margins"]
    factors = raking_factors(dbt.ref("raking_cells").df(), margins)
    return typed_table(session, factors, FACTOR_COLUMNS)
