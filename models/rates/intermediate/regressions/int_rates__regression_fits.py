"""The fitted ratios of the regressions, with their variances. One row for each analysis, cohort
and level.

Its table is work.regression_fits, a name that a query of docs/papers.md uses.
"""

from census_mortality.frames import only_row, typed_table, use_one_core
from census_mortality.regression.cells import Cohorts
from census_mortality.regression.cohort import FIT_COLUMNS


def model(dbt, session):
    use_one_core()
    settings = only_row(dbt.ref("census_mortality", "settings"))
    counts = (
        dbt.ref("census_mortality", "person_time"),
        dbt.ref("census_mortality", "unknown_cells"),
        dbt.ref("census_mortality", "int_rates__age_bands"),
    )
    cohorts = Cohorts(
        dbt.ref("census_mortality", "survivor_cells"),
        dbt.ref("census_mortality", "death_cells"),
        dbt.ref("census_mortality", "profile_levels"),
        dbt.ref("census_mortality", "int_staging__single_ages").df(),
        is_by_level=settings["person_time"] == "by_level",
        counts=counts,
    )
    return typed_table(
        session,
        cohorts.fit_each(dbt.ref("census_mortality", "int_rates__regressions_to_fit").df()),
        FIT_COLUMNS,
    )
