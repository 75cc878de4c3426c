from census_mortality.frames import only_row, typed_table, use_one_core
from census_mortality.sensitivity import SENSITIVITY_COLUMNS, moved_rates


def model(dbt, session):
    use_one_core()
    rates = moved_rates(
        only_row(dbt.ref("census_mortality", "settings")),
        dbt.ref("census_mortality", "sensitivity_cells"),
        dbt.ref("census_mortality", "sensitivity_terms"),
        dbt.ref("census_mortality", "sensitivity_strata"),
    )
    return typed_table(session, rates, SENSITIVITY_COLUMNS)
