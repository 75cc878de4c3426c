from census_mortality.frames import only_row, typed_table, use_one_core
from census_mortality.smoothing.regional import REGIONAL_COLUMNS, regional_estimates


def model(dbt, session):
    use_one_core()
    person_time = dbt.ref("regional_person_time")
    deaths = dbt.ref("regional_deaths")
    estimates = regional_estimates(
        only_row(dbt.ref("settings")),
        person_time.filter("left_out is null").df(),
        deaths.filter("left_out is null").df(),
    )
    return typed_table(session, estimates, REGIONAL_COLUMNS)
