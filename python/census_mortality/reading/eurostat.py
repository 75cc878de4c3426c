"""Eurostat's TSV files, which pack their labels into one column and put flags after figures."""

import re
from collections.abc import Iterable, Iterator

from census_mortality.reading.table import Row

HEADER = re.compile(r"\ufeff?(\w+,)+\w+\\\w+\t")
FLAGS = re.compile(r" [a-z]*$")
NOTE = "is read as a file of Eurostat's, and the flags after its figures are left off"


def unpacked(rows: Iterable[Row]) -> Iterator[Row]:
    for number, cells in rows:
        # The header's first cell ends with the name of what is across, as in geo\TIME_PERIOD.
        labels = cells[0].split("\\")[0].split(",") if cells else []
        yield number, [*labels, *(FLAGS.sub("", cell) for cell in cells[1:])]
