"""Parquet files, which go straight to DuckDB."""

from pathlib import Path

import duckdb

from census_mortality import limits
from census_mortality.problems import UnreadableError
from census_mortality.quoting import sql_path, sql_text
from census_mortality.reading.columns import Shape
from census_mortality.reading.table import Scan, check_width, with_row_numbers

INSTANT = "TIMESTAMP WITH TIME ZONE"


def read_parquet(path: Path, shape: Shape, encoding: str | None) -> Scan:
    source = f"read_parquet({sql_path(path)}, hive_partitioning = false)"
    with duckdb.connect() as connection:
        described = connection.sql(f"describe select * from {source}").fetchall()
    check_width(len(described))
    names = [f"c{position}" for position in range(len(described))]
    relation = f"(select * from {source} as t ({', '.join(names)}))"
    scan = Scan(relation, [row[0] for row in described], [], with_row_numbers(relation, 0))
    for name, (header, kind, *_) in zip(names, described, strict=True):
        if kind == INSTANT:
            # A plain cast would give the time in this machine's zone.
            scan.texts.append(f"strftime(timezone('UTC', {name}), '%Y-%m-%d %H:%M:%SZ')")
        elif kind == "BLOB":
            is_id = shape.kind_of(header) == "id"
            scan.texts.append(_decoded(scan, name, header, encoding, is_id))
        else:
            scan.texts.append(f"cast({name} as varchar)")
    return scan


def _decoded(scan: Scan, name: str, header: str, encoding: str | None, is_id: bool) -> str:
    """Impala and old Hive store text as bare bytes. Those of an id need not be text at all."""
    text = f"coalesce(try(decode({name})), cast({name} as varchar))"
    query = f"""
        select distinct {name} from {scan.relation}
        where {name} is not null and try(decode({name})) is null
        order by 1 limit {limits.LEVELS + 1}
    """
    with duckdb.connect() as connection:
        foreign = [] if is_id else [value for (value,) in connection.sql(query).fetchall()]
    if not foreign or len(foreign) > limits.LEVELS:  # too many for a category
        return text
    try:
        arms = [
            f"when from_hex('{value.hex()}') then {sql_text(value.decode(encoding or 'utf-8'))}"
            for value in foreign
        ]
    except UnicodeDecodeError as error:
        raise UnreadableError(
            f"is not text in the encoding {encoding or 'utf-8'}; the var encoding names another",
            column=header,
            value=error.object.decode("utf-8", "backslashreplace"),
        ) from None
    scan.encoding = encoding
    return f"case {name} {' '.join(arms)} else {text} end"
