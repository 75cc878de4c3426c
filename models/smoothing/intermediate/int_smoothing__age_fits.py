"""Smoothed death rates and their life tables, with the diagnostics of each fit. One row for each
period, population group, region, sex and age.
"""

from census_mortality.frames import only_row, typed_table, use_one_core
from census_mortality.smoothing.smoothed import SMOOTHED_COLUMNS, smoothed_tables


def model(dbt, session):
    use_one_core()
    populations = dbt.ref("census_mortality", "stg_populations").filter("not is_for_counts")
    tables = smoothed_tables(
        only_row(dbt.ref("census_mortality", "settings")),
        dbt.ref("census_mortality", "int_life_tables__registered_cells").df(),
        populations.select("period, population_group, region, sex, age, person_years").df(),
        dbt.ref("census_mortality", "registration_cells").df(),
    )
    return typed_table(session, tables, SMOOTHED_COLUMNS)
