"""The queries of the manual, each with the table of output that follows it."""

import re

import pandas as pd

from harness import PROJECT

EXAMPLE = re.compile(r"```sql\n(.*?);?\n```\n\n((?:\|[^\n]*\n)+)", re.DOTALL)


def examples(page):
    text = (PROJECT / page).read_text(encoding="utf-8")
    found = EXAMPLE.findall(text)
    assert len(found) == text.count("```sql")
    return found


def as_markdown(frame):
    def cell(value):
        if isinstance(value, bool):
            return str(value).lower()
        return (
            "" if pd.isna(value) else f"{value + 0:g}" if isinstance(value, float) else str(value)
        )

    rows = [frame.columns, *frame.astype(object).itertuples(index=False)]
    heading, *lines = ["| " + " | ".join(map(cell, row)) + " |\n" for row in rows]
    return heading + "|---" * frame.shape[1] + "|\n" + "".join(lines)
