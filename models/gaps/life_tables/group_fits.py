from census_mortality.frames import typed_table, use_one_core
from census_mortality.life_tables.groups import GROUP_COLUMNS, group_estimates


def model(dbt, session):
    use_one_core()
    estimates = group_estimates(
        dbt.ref("census_mortality", "group_cells"),
        dbt.ref("census_mortality", "group_spans"),
        dbt.ref("census_mortality", "group_shares"),
        dbt.ref("census_mortality", "group_products"),
    )
    return typed_table(session, estimates, GROUP_COLUMNS)
