from census_mortality.frames import only_row, typed_table, use_one_core
from census_mortality.regression.bias import BIAS_COLUMNS, fit_bias_analyses
from census_mortality.regression.cells import Cohorts


def model(dbt, session):
    use_one_core()
    settings = only_row(dbt.ref("settings"))
    cohorts = Cohorts(
        dbt.ref("survivor_cells"),
        dbt.ref("death_cells"),
        dbt.ref("profile_levels"),
        dbt.ref("single_ages").df(),
        is_by_level=settings["person_time"] == "by_level",
    )
    fits = fit_bias_analyses(
        dbt.ref("regression_plans").df(),
        dbt.ref("regression_fits").df(),
        cohorts,
        dbt.ref("record_cells"),
        settings["weighting"],
    )
    return typed_table(session, fits, BIAS_COLUMNS)
