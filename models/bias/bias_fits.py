from census_mortality.frames import read_plan, typed_table
from census_mortality.regression.bias import BIAS_COLUMNS, fit_bias_analyses
from census_mortality.regression.cohort import Cohorts


def model(dbt, session):
    cohorts = Cohorts(
        survivors=dbt.ref("survivor_cells"),
        deaths=dbt.ref("death_cells"),
        records=dbt.ref("record_cells"),
    )
    fits = fit_bias_analyses(
        read_plan(dbt.ref("build_plan")),
        dbt.ref("regression_plans").df(),
        dbt.ref("regression_fits").df(),
        cohorts,
    )
    return typed_table(session, fits, BIAS_COLUMNS)
