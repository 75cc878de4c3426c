from census_mortality.frames import only_row, typed_table, use_one_core
from census_mortality.regression.cells import Cohorts
from census_mortality.regression.cohort import FIT_COLUMNS


def model(dbt, session):
    use_one_core()
    settings = only_row(dbt.ref("settings"))
    counts = (dbt.ref("person_time"), dbt.ref("unknown_cells"), dbt.ref("rate_bands"))
    cohorts = Cohorts(
        dbt.ref("survivor_cells"),
        dbt.ref("death_cells"),
        dbt.ref("profile_levels"),
        dbt.ref("single_ages").df(),
        is_by_level=settings["person_time"] == "by_level",
        counts=counts,
    )
    return typed_table(session, cohorts.fit_each(dbt.ref("regression_plans").df()), FIT_COLUMNS)
