"""How a report or an export says what it is, so that exact figures and releases are kept apart."""

from contextlib import suppress
from pathlib import Path

RELEASED, UNCLEARED = "released", "not cleared"
# The end of each table's description in an export.
EXPORTED = "These figures are not rounded, so keep them in the lab."


def is_marked(page: Path, status: str) -> bool:
    with suppress(OSError), page.open("rb") as file:
        return f'<meta name="census-mortality" content="{status}">'.encode() in file.read(500)
    return False
