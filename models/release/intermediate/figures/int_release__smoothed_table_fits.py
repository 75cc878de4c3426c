"""The life tables of the released smoothed rates, without intervals. One row for each period,
population group, region, sex and age.
"""

from census_mortality.frames import typed_table
from census_mortality.life_tables.populations import TABLE_COLUMNS, tables_from_rates


def model(dbt, session):
    return typed_table(
        session,
        tables_from_rates(dbt.ref("census_mortality", "int_release__smoothed_rates").df()),
        TABLE_COLUMNS,
    )
