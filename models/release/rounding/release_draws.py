from census_mortality.frames import only_row, typed_table
from census_mortality.release.draws import DRAW_COLUMNS, draws_for


def model(dbt, session):
    settings = only_row(dbt.ref("settings"))
    keys = dbt.ref("release_keys").df()
    draws = draws_for(keys.cell_key.tolist(), settings["is_wholly_synthetic"])
    return typed_table(session, draws, DRAW_COLUMNS)
