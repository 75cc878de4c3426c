import pandas as pd

from census_mortality.frames import only_row, rows_where, typed_table
from census_mortality.life_tables.populations import (
    TABLE_COLUMNS,
    official_tables,
    tables_from_counts,
)


def model(dbt, session):
    a0 = only_row(dbt.ref("settings"))["a0"]
    published = rows_where(dbt.ref("input_rows"), input="official_life_tables")
    official = official_tables(published.df(), a0)
    counted = tables_from_counts(dbt.ref("life_table_cells").df(), a0)
    return typed_table(session, pd.concat([official, counted]), TABLE_COLUMNS)
