"""The forms in which names and codes are matched."""

import re
import unicodedata


def normal_name(text: str) -> str:
    """A header or file name, whatever its case and spacing: ` Census-ID` is `census_id`."""
    lowered = unicodedata.normalize("NFC", text).lower().replace("\ufeff", "")
    return re.sub(r"[\s_.\-]+", "_", lowered).strip("_")


def code_key(text: str) -> str:
    """A value that a setting names, as the macro code_key writes it: ` 99.0` is `99`."""
    tidy = " ".join(unicodedata.normalize("NFC", text).lower().split())
    return re.sub(r"^(-?[0-9]+)\.0+$", r"\1", tidy)
