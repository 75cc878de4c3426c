import json

import pandas as pd

from census_mortality.planning.plan import make_plan


def model(dbt, session):
    [(request,)] = dbt.ref("build_request").fetchall()
    return pd.DataFrame({"plan": [json.dumps(make_plan(json.loads(request)))]})
