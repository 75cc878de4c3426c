from census_mortality.planning.settings import Settings


def model(dbt, session):
    return session.sql(f"select unnest({list(Settings.model_fields)}) as name")
