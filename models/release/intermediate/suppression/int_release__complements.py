"""The counts that are suppressed only to hide other counts, which is complementary suppression.
One row for each such count.
"""

from census_mortality.frames import typed_table, use_one_core
from census_mortality.release.complements import CELL_COLUMNS, complements


def model(dbt, session):
    use_one_core()
    counts = dbt.ref("census_mortality", "int_release__rounded").filter("records is not null")
    cells = counts.select(", ".join(CELL_COLUMNS)).distinct().order("cell").df()
    [(threads,)] = session.sql("select current_setting('threads')").fetchall()
    blanked = complements(
        cells, dbt.ref("census_mortality", "int_release__known_sums").df(), threads
    )
    return typed_table(session, cells.loc[blanked, ["cell"]], {"cell": "int"})
