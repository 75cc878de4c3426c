from census_mortality.frames import only_row, typed_table, use_one_core
from census_mortality.regression.bias import BIAS_COLUMNS, fit_bias_analyses
from census_mortality.regression.cells import Cohorts


def model(dbt, session):
    use_one_core()
    settings = only_row(dbt.ref("census_mortality", "settings"))
    cohorts = Cohorts(
        dbt.ref("census_mortality", "survivor_cells"),
        dbt.ref("census_mortality", "death_cells"),
        dbt.ref("census_mortality", "profile_levels"),
        dbt.ref("census_mortality", "single_ages").df(),
        is_by_level=settings["person_time"] == "by_level",
    )
    fits = fit_bias_analyses(
        dbt.ref("census_mortality", "regression_plans").df(),
        dbt.ref("census_mortality", "regression_fits").df(),
        cohorts,
        dbt.ref("census_mortality", "record_cells"),
        settings["weighting"],
    )
    return typed_table(session, fits, BIAS_COLUMNS)
