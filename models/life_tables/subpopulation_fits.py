from census_mortality.frames import read_plan, typed_table
from census_mortality.life_tables.linked_census import LinkedCensus
from census_mortality.life_tables.splitting import SUBPOPULATION_COLUMNS
from census_mortality.life_tables.subpopulations import subpopulation_tables


def model(dbt, session):
    census = LinkedCensus(
        read_plan(dbt.ref("build_plan")),
        dbt.ref("survivor_cells"),
        dbt.ref("death_cells"),
        dbt.ref("person_time"),
        dbt.ref("variable_levels").df(),
    )
    tables = subpopulation_tables(
        census, dbt.ref("life_table_fits").df(), dbt.ref("input_subpopulation_ratios").df()
    )
    return typed_table(session, tables, SUBPOPULATION_COLUMNS)
