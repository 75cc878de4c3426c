"""The official life tables with all their functions, for official SMRs and for life_tables. One
row for each period, population group, sex and age.
"""

from census_mortality.frames import only_row, typed_table
from census_mortality.life_tables.populations import TABLE_COLUMNS, official_tables


def model(dbt, session):
    a0 = only_row(dbt.ref("census_mortality", "settings"))["a0"]
    published = dbt.ref("census_mortality", "stg_official_life_tables").df()
    return typed_table(session, official_tables(published, a0), TABLE_COLUMNS)
