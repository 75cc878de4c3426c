"""Text and paths as DuckDB's SQL needs them."""

import re
from pathlib import Path


def sql_text(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def sql_path(path: Path) -> str:
    """A path as DuckDB's readers need it, for they expand * ? and [ as patterns."""
    return sql_text(re.sub(r"([*?\[])", r"[\1]", str(path)))
