"""The regressions behind the bias analyses: on linked deaths, on unlinked data, weighted, and of
the chance of linkage. One row for each kind of fit, analysis, cohort and level.
"""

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
        dbt.ref("census_mortality", "int_staging__single_ages").df(),
        is_by_level=settings["person_time"] == "by_level",
    )
    fits = fit_bias_analyses(
        dbt.ref("census_mortality", "int_rates__regressions_to_fit").df(),
        dbt.ref("census_mortality", "int_rates__regression_fits").df(),
        cohorts,
        dbt.ref("census_mortality", "record_cells"),
        settings["weighting"],
    )
    return typed_table(session, fits, BIAS_COLUMNS)
