from census_mortality.frames import read_plan, typed_table
from census_mortality.regression.bias import BIAS_COLUMNS, fit_bias_analyses


def model(dbt, session):
    fits = fit_bias_analyses(
        read_plan(dbt.ref("build_plan")),
        dbt.ref("regression_plans").df(),
        dbt.ref("survivor_cells"),
        dbt.ref("death_cells"),
        dbt.ref("record_cells"),
    )
    return typed_table(session, fits, BIAS_COLUMNS)
