"""Statistics and file handling behind the census_mortality dbt project."""
