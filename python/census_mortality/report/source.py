"""The figures that a page is drawn from, and what it must say of them."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from types import SimpleNamespace

import duckdb

from census_mortality.release.marks import RELEASED, UNCLEARED
from census_mortality.release.selection import Selection, is_of_bi
from census_mortality.release.tables import SYNTHETIC_NOTICE, Release, Tables, open_build

Row = SimpleNamespace
Key = tuple[object, ...]
# What bi_views.sql puts before the name of a table of main.
FROM_BI = "bi_as_"
NOT_CLEARED = "NOT CLEARED: exact figures, which must not leave the lab"
REBUILD = "An earlier version built this file. Rebuild it for correct figures and a full report."


class Source:
    def __init__(self, tables: Tables) -> None:
        self.tables, self.settings = tables, tables.settings
        self.is_synthetic = bool(tables.info.synthetic)

    def rows(self, table: str, condition: str = "true", most: int | None = None) -> list[Row]:
        """For a table that is not chosen, those that the schema bi has of it. There are none of a
        table that an earlier version lacks."""
        if table in self.tables.names and self.tables.selection.has(table):
            relation = self.tables.relation(table)
        elif view := next((one for one in (table, FROM_BI + table) if one in self._bi_views), None):
            relation = self.tables.connection.sql(f"from {view}")
        else:
            return []
        relation = relation.filter(condition)
        return _fetched(relation.limit(most) if most else relation)

    def first_ages(self, table: str, condition: str, keys: str) -> list[Row]:
        """The first row of each life table that has a life expectancy."""
        if table not in self.tables.names:
            return []
        rows = self.tables.relation(table).filter(condition)
        firsts = rows.project(f"*, age = min(age) over (partition by {keys}) as is_first")
        return _fetched(firsts.filter("is_first and ex is not null"))

    def lookup(self, query: str) -> list[Row]:
        """Labels, ranks and ages from working tables, which an earlier version may lack. No figure
        may come this way: a release's page must rest on the release."""
        try:
            return _fetched(self.tables.connection.sql(query))
        except duckdb.CatalogException:
            return []
        except duckdb.BinderException:
            if self.tables.is_outdated:
                return []
            raise

    @cached_property
    def _bi_views(self) -> set[str]:
        for name in filter(is_of_bi, self.tables.names):
            self.tables.relation(name).create_view(name, replace=True)
        statements = Path(__file__).with_name("bi_views.sql").read_text(encoding="utf-8")
        for statement in statements.split(";"):
            with suppress(duckdb.CatalogException):  # the file is of an earlier version
                self.tables.connection.execute(statement)
        views = self.lookup("select view_name from duckdb_views() where not internal")
        return {row.view_name for row in views if row.view_name.startswith(FROM_BI)}

    @cached_property
    def is_cleared(self) -> bool:
        if isinstance(self.tables, Release):
            return True
        return bool(
            self.lookup("select true as found from built.work.settings where private_inputs = []")
        )

    @property
    def status(self) -> str:
        if isinstance(self.tables, Release):
            return RELEASED
        return "public" if self.is_cleared else UNCLEARED

    @property
    def marks(self) -> list[str]:
        """What every screen, printed page and saved file must carry."""
        return [NOT_CLEARED] * (not self.is_cleared) + ["SYNTHETIC DATA"] * self.is_synthetic

    def notices(self) -> list[str]:
        if isinstance(self.tables, Release):
            return self.tables.notices()
        return [
            *[SYNTHETIC_NOTICE] * self.is_synthetic,
            *[REBUILD] * self.tables.is_outdated,
            "Figures are exact, since all the inputs are public."
            if self.is_cleared
            else "Figures are exact, and may identify people. Only a release may leave the lab.",
        ]


@contextmanager
def open_exact(path: Path) -> Iterator[Source]:
    with open_build(path, "reported on") as connection:
        yield Source(Tables(connection, Selection()))


def _fetched(relation: duckdb.DuckDBPyRelation) -> list[Row]:
    """A figure that is not finite is no figure."""
    names = relation.columns
    finite = [
        f'case when isfinite("{name}") then "{name}" end' if str(kind) == "DOUBLE" else f'"{name}"'
        for name, kind in zip(names, relation.types, strict=True)
    ]
    rows = relation.project(", ".join(finite)).fetchall()
    return [Row(**dict(zip(names, values, strict=True))) for values in rows]


def key_of(row: Row, *names: str) -> Key:
    return tuple(getattr(row, name) for name in names)


def by_key(rows: list[Row], *names: str) -> dict[Key, list[Row]]:
    """The rows that agree in these columns, in the order in which they come."""
    groups: dict[Key, list[Row]] = {}
    for row in rows:
        groups.setdefault(key_of(row, *names), []).append(row)
    return groups


def grouped(rows: list[Row], *names: str) -> list[list[Row]]:
    return list(by_key(rows, *names).values())
