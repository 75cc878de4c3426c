"""The groups' life tables, partial life expectancies and gaps, made from rounded counts. One row
for each group and figure; the column `kind` says which kind of figure.
"""

from census_mortality.frames import typed_table, use_one_core
from census_mortality.life_tables.groups import GROUP_COLUMNS, group_estimates


def model(dbt, session):
    use_one_core()
    estimates = group_estimates(
        dbt.ref("census_mortality", "int_release__group_cells"),
        dbt.ref("census_mortality", "int_gaps__life_table_spans"),
        dbt.ref("census_mortality", "int_gaps__variance_blocks"),
        dbt.ref("census_mortality", "int_gaps__variance_lost_time"),
    )
    return typed_table(session, estimates, GROUP_COLUMNS)
