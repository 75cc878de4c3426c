import json

from census_mortality.building.garbage import collect_garbage_rarely
from census_mortality.building.request import plan_for
from census_mortality.quoting import sql_text


def model(dbt, session):
    collect_garbage_rarely()
    [(request,)] = dbt.ref("census_mortality", "build_request").fetchall()
    plan = json.dumps(plan_for(json.loads(request)))
    return session.sql(f"select {sql_text(plan)} as plan")
