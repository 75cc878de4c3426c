"""How a report says what it is, so that exact figures and releases are kept apart."""

from contextlib import suppress
from pathlib import Path

RELEASED, UNCLEARED = "released", "not cleared"


def is_marked(page: Path, status: str) -> bool:
    with suppress(OSError), page.open("rb") as file:
        return f'<meta name="census-mortality" content="{status}">'.encode() in file.read(500)
    return False
