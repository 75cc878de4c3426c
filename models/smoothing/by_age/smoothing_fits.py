from census_mortality.frames import only_row, rows_where, typed_table, use_one_core
from census_mortality.smoothing.smoothed import SMOOTHED_COLUMNS, smoothed_tables


def model(dbt, session):
    use_one_core()
    populations = rows_where(dbt.ref("input_rows"), input="populations")
    tables = smoothed_tables(
        only_row(dbt.ref("settings")),
        dbt.ref("count_cells").df(),
        populations.select("period, population_group, region, sex, age, person_years").df(),
        dbt.ref("registration_cells").df(),
    )
    return typed_table(session, tables, SMOOTHED_COLUMNS)
