"""The life tables of whole populations, made from rounded counts. One row for each period,
population group, region, sex and age.
"""

from census_mortality.frames import only_row, typed_table
from census_mortality.life_tables.populations import TABLE_COLUMNS, tables_from_counts


def model(dbt, session):
    a0, slack = (
        only_row(dbt.ref("census_mortality", "settings"))["a0"],
        only_row(dbt.ref("census_mortality", "int_release__settings"))["slack"],
    )
    tables = tables_from_counts(
        dbt.ref("census_mortality", "int_release__with_open_band").df(), a0, slack
    )
    return typed_table(session, tables, TABLE_COLUMNS)
