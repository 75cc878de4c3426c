"""How far each assumption about the linkage moves a group's rate, and its reference's. One row for
each group, assumption and assumed value.
"""

from census_mortality.frames import only_row, typed_table, use_one_core
from census_mortality.sensitivity import SENSITIVITY_COLUMNS, moved_rates


def model(dbt, session):
    use_one_core()
    rates = moved_rates(
        only_row(dbt.ref("census_mortality", "settings")),
        dbt.ref("census_mortality", "int_bias__sensitivity_bands"),
        dbt.ref("census_mortality", "int_bias__sensitivity_terms"),
        dbt.ref("census_mortality", "int_bias__sensitivity_strata"),
    )
    return typed_table(session, rates, SENSITIVITY_COLUMNS)
