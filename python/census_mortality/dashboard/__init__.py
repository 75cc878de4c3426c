"""The Superset dashboard of the schema bi."""
