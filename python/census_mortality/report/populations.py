"""The life tables of populations and their parts, under the keys of the other tables."""

from census_mortality.report.bulletin import Bulletin
from census_mortality.report.source import Row

OF_POPULATIONS = "period, population_group, region, sex"
# Each table, with the rows to take and the columns that tell its life tables apart.
TABLES = {
    "subpopulation_life_tables": ("true", "period, sex, breakdown, level"),
    "life_tables": ("region = 'all'", f"source, {OF_POPULATIONS}"),
    "smoothed_life_tables": ("region = 'all'", OF_POPULATIONS),
}


def first_ages(bulletin: Bulletin) -> list[Row]:
    """The first row of each table that has a life expectancy."""
    return [
        row
        for table, (condition, keys) in TABLES.items()
        for row in _keyed_rows(bulletin, table, bulletin.source.first_ages(table, condition, keys))
    ]


def fifth_ages(bulletin: Bulletin, *tables: str) -> list[Row]:
    found = []
    for table in tables or TABLES:
        chosen = f"{TABLES[table][0]} and lx is not null and age % 5 = 0"
        found += _keyed_rows(bulletin, table, bulletin.source.rows(table, chosen))
    return found


def _keyed_rows(bulletin: Bulletin, table: str, rows: list[Row]) -> list[Row]:
    if table == "subpopulation_life_tables":
        keys = [("subpopulation", row.breakdown, row.level) for row in rows]
    else:
        keys = [
            (getattr(row, "source", "smoothed"), "population_group", row.population_group)
            for row in rows
        ]
    return bulletin.in_order(
        [keyed(bulletin, row, *key) for row, key in zip(rows, keys, strict=True)]
    )


def keyed(bulletin: Bulletin, row: Row, source: str, variable: str, level: str) -> Row:
    name = bulletin.words.pair(variable, level)
    keys = {"source": source, "variable": variable, "level": level, "name": name}
    design = "counts" if source in ("counts", "smoothed") else source
    return Row(**vars(row) | keys, cohort=row.period, years=bulletin.period(design, row.period))
