from census_mortality.frames import read_plan, typed_table
from census_mortality.release.draws import DRAW_COLUMNS, draws_for


def model(dbt, session):
    plan = read_plan(dbt.ref("build_plan"))
    keys = dbt.ref("release_keys").df()
    draws = draws_for(keys.cell_key.tolist(), plan["wholly_synthetic"])
    return typed_table(session, draws, DRAW_COLUMNS)
