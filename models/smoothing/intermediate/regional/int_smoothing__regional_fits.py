"""Every estimate of the regional model, direct and Bayesian. One row for each cohort, analysis,
method, region, variable and level, and one for each cell of the model.
"""

from census_mortality.frames import only_row, typed_table, use_one_core
from census_mortality.smoothing.regional import REGIONAL_COLUMNS, regional_estimates


def model(dbt, session):
    use_one_core()
    person_time = dbt.ref("census_mortality", "int_smoothing__regional_person_time")
    deaths = dbt.ref("census_mortality", "int_smoothing__regional_deaths")
    estimates = regional_estimates(
        only_row(dbt.ref("census_mortality", "settings")),
        person_time.filter("left_out is null").df(),
        deaths.filter("left_out is null").df(),
    )
    return typed_table(session, estimates, REGIONAL_COLUMNS)
