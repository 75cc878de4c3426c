"""The life tables of populations and their parts, under the keys of the other tables."""

from census_mortality.report.bulletin import Bulletin
from census_mortality.report.source import Row, grouped


def life_table_rows(bulletin: Bulletin) -> list[Row]:
    """At the first age and each fifth, with `source`, `variable`, `level`, `name` and `cohort`."""
    source, rows = bulletin.source, []
    for row in source.rows("subpopulation_life_tables", "lx is not null"):
        rows.append(keyed(bulletin, row, "subpopulation", row.breakdown, row.level))
    for table in ("life_tables", "smoothed_life_tables"):
        for row in source.rows(table, "lx is not null and region = 'all'"):
            kind = getattr(row, "source", "smoothed")
            rows.append(keyed(bulletin, row, kind, "population_group", row.population_group))
    tables = grouped(bulletin.in_order(rows), "source", "variable", "level", "cohort", "sex")
    return [row for table in tables for row in table if row is table[0] or row.age % 5 == 0]


def keyed(bulletin: Bulletin, row: Row, source: str, variable: str, level: str) -> Row:
    name = bulletin.words.pair(variable, level)
    keys = {"source": source, "variable": variable, "level": level, "name": name}
    design = "counts" if source in ("counts", "smoothed") else source
    return Row(**vars(row) | keys, cohort=row.period, years=bulletin.period(design, row.period))


def first_ages(rows: list[Row]) -> list[Row]:
    tables = grouped(rows, "source", "variable", "level", "cohort", "sex")
    return [table[0] for table in tables if table[0].ex]
