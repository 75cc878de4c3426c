from census_mortality.frames import read_plan, typed_table
from census_mortality.regression.cohort import FIT_COLUMNS, fit_analyses


def model(dbt, session):
    fits = fit_analyses(
        read_plan(dbt.ref("build_plan")),
        dbt.ref("regression_plans").df(),
        dbt.ref("survivor_cells"),
        dbt.ref("death_cells"),
    )
    return typed_table(session, fits, FIT_COLUMNS)
