"""The Human Mortality Database's period files, which need no settings."""

import re
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from census_mortality.problems import Problem
from census_mortality.reading.layout import Layout

NAME = re.compile(
    r"(?:(?P<country>\w+)\.)?(?P<kind>deaths|exposures|[fmb]ltper)_(?P<ages>[15])x"
    r"(?P<years>1|5|10)\.txt",
    re.IGNORECASE,
)
COUNTS = {"deaths": "mortality_counts", "exposures": "populations"}
MOST_BYTES = 10_000_000
SEXES = {"fltper": "female", "mltper": "male", "bltper": "all"}


def choose_files(
    paths: Sequence[Path], given: Mapping[str, Collection[Path]]
) -> tuple[dict[str, list[Path]], list[Problem]]:
    """The files of each input that is not `given`. The database has each table in up to six
    groupings, and the finest is taken."""
    offered: dict[tuple[str, str], dict[tuple[int, int], Path]] = {}
    for path in paths:
        if name := NAME.fullmatch(path.name):
            table = offered.setdefault(((name["country"] or "").lower(), name["kind"].lower()), {})
            table[int(name["years"]), int(name["ages"])] = path

    files: dict[str, list[Path]] = {}
    for (country, kind), groupings in offered.items():
        name_of_input = COUNTS.get(kind, "official_life_tables")
        if kind in COUNTS:
            other = next(other for other in COUNTS if other != kind)
            named = [NAME.fullmatch(path.name) for path in given.get(COUNTS[other], [])]
            years = {int(name["years"]) for name in named if name}
            if COUNTS[other] not in given:
                years = {span for span, _ in offered.get((country, other), {})}
            groupings = {key: path for key, path in groupings.items() if key[0] in years}
        if groupings and name_of_input not in given:
            files.setdefault(name_of_input, []).append(groupings[min(groupings)])
    unread = (
        "is not read. Of the Human Mortality Database's files, the finest grouping is, and deaths "
        "only beside exposures for the same years. The var files chooses otherwise"
    )
    taken = {path for chosen in files.values() for path in chosen}
    return files, [Problem(p.name, unread, severity="warning") for p in paths if p not in taken]


def layout_of(path: Path, fellows: Sequence[Path]) -> Layout:
    """`fellows` are all the files of its input. Several countries are population groups."""
    if not (name := NAME.fullmatch(path.name)):
        return Layout()
    countries = {found["country"] for p in fellows if (found := NAME.fullmatch(p.name))}
    add = {"population_group": name["country"] or "all"} if len(countries) > 1 else {}
    with path.open("rb") as file:
        text = file.read(MOST_BYTES)
    # Split at its spaces, the title could pass for a row of data.
    rows = enumerate(text[:1000].splitlines(), 1)
    header_row = next((number for number, row in rows if row.split()[:1] == [b"Year"]), None)
    layout = Layout(down=["period", "age"], header_row=header_row, add=add)
    if (kind := name["kind"].lower()) in COUNTS:
        return layout.model_copy(update={"across": ["sex"]})
    # Some countries have years, in wartime, with no figures.
    drop = {"mx": ["."]} if re.search(rb"[\d+] +\. +\. ", text) else {}
    return layout.model_copy(update={"add": add | {"sex": SEXES[kind]}, "drop": drop})
