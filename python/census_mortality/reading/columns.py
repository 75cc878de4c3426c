"""What a reader is told of a column, and the form in which names are matched."""

import re
import unicodedata
from dataclasses import dataclass


@dataclass(frozen=True)
class Column:
    """One column of an input. `required` is yes, no, or if_present (no blanks where it is)."""

    name: str
    kind: str
    required: str = "no"
    vocabulary: str = ""
    default: str | None = None
    minimum: float | None = None
    maximum: float | None = None
    choices: tuple[str, ...] = ()
    # No two rows may agree in all the columns of the key.
    is_key: bool = False
    # continuous: nearly every row may differ, and a date may be a decimal year.
    # counted: of a table of counts, where a figure may be withheld and an age may be unknown.
    trait: str = ""


def normal_name(text: str) -> str:
    """A header or file name, whatever its case and spacing: ` Census-ID` is `census_id`."""
    lowered = unicodedata.normalize("NFC", text).lower().replace("\ufeff", "")
    return re.sub(r"[\s_.\-]+", "_", lowered).strip("_")
