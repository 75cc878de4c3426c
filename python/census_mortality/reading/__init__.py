"""One reader for every input: each file becomes a DuckDB scan of text columns."""
