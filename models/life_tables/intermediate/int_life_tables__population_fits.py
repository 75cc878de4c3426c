"""The life tables of whole populations, both official and from counts. One row for each source,
period, population group, region, sex and age.
"""

from census_mortality.frames import only_row, typed_table
from census_mortality.life_tables.populations import TABLE_COLUMNS, tables_from_counts


def model(dbt, session):
    a0 = only_row(dbt.ref("census_mortality", "settings"))["a0"]
    counted = tables_from_counts(
        dbt.ref("census_mortality", "int_life_tables__with_open_band").df(), a0
    )
    official = dbt.ref("census_mortality", "int_cells__official_life_tables")
    return official.union(typed_table(session, counted, TABLE_COLUMNS))
