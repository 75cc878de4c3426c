import pandas as pd

from census_mortality.frames import read_plan, typed_table
from census_mortality.life_tables.populations import (
    TABLE_COLUMNS,
    official_tables,
    tables_from_counts,
)


def model(dbt, session):
    a0 = read_plan(dbt.ref("build_plan"))["settings"]["a0"]
    official = official_tables(dbt.ref("input_official_life_tables").df(), a0)
    counted = tables_from_counts(dbt.ref("count_cells").df(), a0)
    return typed_table(session, pd.concat([official, counted]), TABLE_COLUMNS)
