"""The parts of a layout that SQL does, on a file of any format: keep, drop, add and times."""

import duckdb

from census_mortality.problems import UnreadableError
from census_mortality.quoting import sql_text
from census_mortality.reading.columns import Shape
from census_mortality.reading.names import code_key
from census_mortality.reading.table import Scan


def pick_rows(scan: Scan, shape: Shape) -> None:
    for picks, is_kept in ((shape.layout.drop, False), (shape.layout.keep, True)):
        for column, values in picks.items():
            text = scan.texts[_position(scan, shape, column)]
            key = rf"trim(regexp_replace(nfc_normalize(lower({text})), '[\s\x{{a0}}]+', ' ', 'g'))"
            key = rf"regexp_replace(coalesce({key}, ''), '^(-?[0-9]+)\.0+$', '\1')"
            wanted = [code_key(value) for value in values]
            listed = ", ".join(map(sql_text, wanted))
            with duckdb.connect() as connection:
                query = f"""
                    select case when {key} in ({listed}) then {key} end, count(*), min({text})
                    from {scan.relation} group by 1
                """
                found = {name: rest for name, *rest in connection.sql(query).fetchall()}
            others, example = found.pop(None, (0, None))
            for value in (value for value in values if code_key(value) not in found):
                if is_kept:
                    problem = f"has no row with a value that its layout keeps; one is '{example}'"
                    raise UnreadableError(problem, column=column, value=value)
                scan.warn("has no row with a value that its layout drops", column, value)
            left_out = others if is_kept else sum(rows for rows, _ in found.values())
            if not is_kept and not others:
                raise UnreadableError("has no rows left, once its layout drops some", column=column)
            scan.note(
                f"{left_out:,} rows are left out, where {column} is {'not ' * is_kept}"
                + " or ".join(values)
            )
            condition = f"{key} {'in' if is_kept else 'not in'} ({listed})"
            scan.relation = f"(select * from {scan.relation} where {condition})"
            scan.numbered = f"(select * from {scan.numbered} where {condition})"


def add_and_scale(scan: Scan, shape: Shape) -> None:
    """After the numbers have been given a decimal point."""
    for column, value in shape.layout.add.items():
        if shape.name_of(column) in map(shape.name_of, scan.headers):
            raise UnreadableError(
                "has this column already, so its layout can't add it", column=column
            )
        scan.headers.append(column)
        scan.texts.append(sql_text(value))
        scan.note("added by the layout", column)
    for column, factor in shape.layout.times.items():
        position = _position(scan, shape, column)
        if shape.kind_of(column) != "number" and shape.name_of(column) != "n":
            raise UnreadableError("is not a figure, so its layout can't multiply it", column=column)
        text = scan.texts[position]
        digits = rf"regexp_replace({text}, '[\s’\x{{a0}}\x{{202f}}\x{{200b}}]', '', 'g')"
        number = f"try_cast({digits} as double)"
        scan.texts[position] = f"coalesce(printf('%.15g', {number} * {factor!r}), {text})"
        scan.note(f"is multiplied by {factor:g}", shape.name_of(column))


def _position(scan: Scan, shape: Shape, column: str) -> int:
    names = [shape.name_of(header) for header in scan.headers]
    if shape.name_of(column) not in names:
        found = ", ".join(scan.headers)[:300]
        raise UnreadableError(
            f"lacks this column, which its layout names. It has: {found}", column=column
        )
    return names.index(shape.name_of(column))
