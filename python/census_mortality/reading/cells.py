"""A typed value as a clean CSV file would hold it."""

import datetime
import re
from typing import Any


def as_text(value: Any) -> str:
    if value is None or value != value:
        return ""
    if isinstance(value, float):
        if value.is_integer() and abs(value) < 2**53:
            return str(int(value))
        # A fourth decimal keeps 1.234 from looking like a thousand. NumPy's repr names its type.
        return re.sub(r"^(-?\d+\.\d{3})$", r"\g<1>0", repr(float(value)))
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    return str(value)
