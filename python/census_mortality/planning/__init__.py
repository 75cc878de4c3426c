"""Turns a user's settings and files into the plan that the SQL models are compiled from."""
