"""The names of the vars that the project accepts. One row for each var."""

from census_mortality.planning.settings import Settings


def model(dbt, session):
    return session.sql(f"select unnest({list(Settings.model_fields)}) as name")
