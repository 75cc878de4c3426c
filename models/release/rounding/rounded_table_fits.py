from census_mortality.frames import only_row, typed_table
from census_mortality.life_tables.populations import TABLE_COLUMNS, tables_from_counts


def model(dbt, session):
    a0 = only_row(dbt.ref("settings"))["a0"]
    tables = tables_from_counts(dbt.ref("rounded_count_cells").df(), a0)
    return typed_table(session, tables, TABLE_COLUMNS)
