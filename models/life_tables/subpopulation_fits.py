from census_mortality.frames import only_row, rows_where, typed_table, use_one_core
from census_mortality.life_tables.linked_census import LinkedCensus
from census_mortality.life_tables.splitting import SUBPOPULATION_COLUMNS
from census_mortality.life_tables.subpopulations import subpopulation_tables
from census_mortality.profiles import Profiles


def model(dbt, session):
    use_one_core()
    # So that regional_fits starts first: beside regression_fits, this would leave a core idle.
    dbt.ref("regional_person_time")
    settings, inputs = only_row(dbt.ref("settings")), dbt.ref("input_rows")
    cells = (dbt.ref("survivor_cells"), dbt.ref("death_cells"), dbt.ref("person_time"))
    levels = rows_where(dbt.ref("variable_levels"), design="census").df()
    of_census = f"cohort in ({', '.join(map(str, [0, *set(levels.cohort)]))})"
    census = LinkedCensus(
        *(rows_where(t, weighting=settings["weighting"]).filter(of_census).df() for t in cells),
        levels,
        Profiles(dbt.ref("profile_levels")),
        rows_where(inputs, input="additive_pairs").select("variable", "other_variable").fetchall(),
    )
    tables = subpopulation_tables(
        census,
        dict(dbt.ref("breakdowns").fetchall()),
        dbt.ref("life_table_fits").df(),
        rows_where(inputs, input="subpopulation_ratios").df(),
        is_by_cohort=settings["life_table_ratios"] == "by_cohort",
        taper=settings["life_table_taper"],
    )
    return typed_table(session, tables, SUBPOPULATION_COLUMNS)
