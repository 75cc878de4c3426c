"""The life tables of sub-populations, with the people and deaths that they rest on. One row for
each period, sex, breakdown, level and age.
"""

from census_mortality.frames import only_row, rows_where, typed_table, use_one_core
from census_mortality.life_tables.linked_census import LinkedCensus
from census_mortality.life_tables.splitting import SUBPOPULATION_COLUMNS
from census_mortality.life_tables.subpopulations import subpopulation_tables
from census_mortality.profiles import Profiles


def model(dbt, session):
    use_one_core()
    settings = only_row(dbt.ref("census_mortality", "settings"))
    cells = (
        dbt.ref("census_mortality", "survivor_cells"),
        dbt.ref("census_mortality", "death_cells"),
        dbt.ref("census_mortality", "person_time"),
    )
    levels = rows_where(dbt.ref("census_mortality", "variable_levels"), design="census").df()
    of_census = f"cohort in ({', '.join(map(str, [0, *set(levels.cohort)]))})"
    census = LinkedCensus(
        *(rows_where(t, weighting=settings["weighting"]).filter(of_census).df() for t in cells),
        levels,
        Profiles(dbt.ref("census_mortality", "profile_levels")),
        dbt.ref("census_mortality", "stg_additive_pairs")
        .select("variable", "other_variable")
        .fetchall(),
    )
    tables = subpopulation_tables(
        census,
        dict(dbt.ref("census_mortality", "breakdowns").fetchall()),
        dbt.ref("census_mortality", "int_life_tables__population_fits").df(),
        dbt.ref("census_mortality", "stg_subpopulation_ratios").df(),
        is_by_cohort=settings["life_table_ratios"] == "by_cohort",
        taper=settings["life_table_taper"],
    )
    return typed_table(session, tables, SUBPOPULATION_COLUMNS)
