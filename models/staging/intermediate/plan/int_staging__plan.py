"""The plan of the build: the checked settings, where each input is read from, and the variables in
use. It has one row, which holds JSON.

Models that touch the user's own columns are generated from it, through the macro plan().
"""

import json

from census_mortality.building.garbage import collect_garbage_rarely
from census_mortality.building.request import plan_for
from census_mortality.quoting import sql_text


def model(dbt, session):
    collect_garbage_rarely()
    [(request,)] = dbt.ref("census_mortality", "int_staging__request").fetchall()
    plan = json.dumps(plan_for(json.loads(request)))
    return session.sql(f"select {sql_text(plan)} as plan")
