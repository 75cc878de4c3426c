from census_mortality.frames import typed_table, use_one_core
from census_mortality.life_tables.groups import GROUP_COLUMNS, group_estimates


def model(dbt, session):
    use_one_core()
    estimates = group_estimates(
        dbt.ref("rounded_group_cells"),
        dbt.ref("group_spans"),
        dbt.ref("group_shares"),
        dbt.ref("group_products"),
    )
    return typed_table(session, estimates, GROUP_COLUMNS)
