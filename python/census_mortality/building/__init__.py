"""Runs the dbt project for the command line, and puts its output safely in place."""
