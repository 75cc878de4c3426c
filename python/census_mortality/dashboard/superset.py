"""Writes charts.yml as a zip file that Superset imports, for one export or release."""

import json
import uuid
import zipfile
from pathlib import Path
from typing import Any, NamedTuple

import duckdb
import yaml

from census_mortality.folders import suits_duckdb, writing
from census_mortality.problems import RefusalError
from census_mortality.quoting import sql_text
from census_mortality.release.marks import EXPORTED

Asset = dict[str, Any]
# Each filter's column and name. The design narrows what the other two offer.
FILTERS = {
    "design": ("design", "Data"),
    "variable": ("variable_label", "Variable"),
    "year": ("year", "Year"),
}
# The dashboard opens on the latest year of the first design, and its widest clear gap.
OPENING = """
    select design, variable_label as variable, year from bi.rates
    order by variable = 'all', list_position(['Linked census', 'Follow-up', 'Survey'], design),
        year desc, is_clear desc, ratio desc
    limit 1
"""
STATUS = f"""
    select
        (select bool_or(synthetic) from bi.years),
        exists (from duckdb_tables() where ends_with(comment, {sql_text(EXPORTED)}))
"""
# Superset's Clear All drops even the required filters. A mark of several rows is then left blank.
OF_ONE_ROW = "case when count(*) = 1 then max({}) end"
TITLE = "Who dies younger?"
USUAL_HEIGHT, MOST_ROWS = 50, 10_000


class Contents(NamedTuple):
    """`columns` has the name, type and description of each table's columns."""

    columns: dict[str, list[tuple[str, str, str]]]
    opening: dict[str, object]
    title: str


def write_dashboard(file: Path, out: Path) -> None:
    if out.suffix.lower() != ".zip" or out.is_dir():
        raise RefusalError(f"--out must name a zip file, such as dashboard.zip, and not {out}")
    assets = Bundle(file.resolve(), _contents(file)).assets()
    with writing(out) as path, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as bundle:
        for name, asset in assets.items():
            text = yaml.safe_dump(json.loads(json.dumps(asset | {"version": "1.0.0"})))
            bundle.writestr(f"census_mortality/{name}.yaml", text)


def _contents(file: Path) -> Contents:
    if not file.is_file() or not suits_duckdb(file.resolve()):
        raise RefusalError(f"{file} is not a file, or its path has a ?, which Superset can't read")
    try:
        with duckdb.connect(file, read_only=True) as connection:
            if connection.sql("from duckdb_tables() where table_name = 'death_weights'").fetchall():
                raise RefusalError(f"{file} holds unit records. Run export, and give its file")
            columns = connection.sql("""
                select table_name, list((column_name, data_type, comment) order by column_index)
                from duckdb_columns()
                where schema_name = 'bi' and regexp_full_match(table_name, '[a-z_]+')
                group by table_name
            """).fetchall()
            opening = connection.sql(OPENING).fetchall()
            [(is_synthetic, is_exact)] = connection.sql(STATUS).fetchall()
    except duckdb.Error as error:
        reason = str(error).splitlines()[0]
        raise RefusalError(f"{file} is not an export or a release with bi: {reason}") from None
    if not opening:
        raise RefusalError(f"{file} has no rates, so a dashboard would be empty")
    title = "SYNTHETIC DATA: " * is_synthetic + TITLE + " (exact: keep in the lab)" * is_exact
    return Contents(dict(columns), dict(zip(FILTERS, opening[0], strict=True)), title)


class Bundle:
    """Each file gets assets of its own, which a later import of the same file replaces."""

    def __init__(self, file: Path, contents: Contents) -> None:
        self.file, self.contents = file, contents
        rows = yaml.safe_load(Path(__file__).with_name("charts.yml").read_bytes())["rows"]
        numbers = iter(range(1, sum(map(len, rows)) + 1))
        self.rows = [
            [chart | {"id": next(numbers)} for chart in row if chart["table"] in contents.columns]
            for row in rows
        ]
        self.charts = [chart for row in self.rows for chart in row]

    def assets(self) -> dict[str, Asset]:
        database = {
            "database_name": f"census_mortality: {self.file}"[:250],
            "sqlalchemy_uri": f"duckdb:///{self.file.as_posix()}?access_mode=read_only",
            "uuid": self._uuid("database"),
            # DuckDB's SQL can read the server's other files, so an administrator must allow it.
            "expose_in_sqllab": False,
            "extra": {},
            # A rebuild must show at once.
            "cache_timeout": -1,
        }
        return {
            "metadata": {"type": "Dashboard"},
            "databases/census_mortality": database,
            **{f"datasets/bi/{name}": self._dataset(name) for name in self.contents.columns},
            **{f"charts/chart_{chart['id']}": self._chart(chart) for chart in self.charts},
            "dashboards/mortality": self._dashboard(),
        }

    def _uuid(self, name: str) -> str:
        return str(uuid.uuid5(uuid.NAMESPACE_URL, f"{self.file.as_uri()}#{name}"))

    def _dataset(self, table: str) -> Asset:
        """Superset's default store allows a name only once, even in different databases."""
        return {
            "table_name": f"bi.{table} ({self.file.stem[:100]} {self._uuid('database')[:6]})",
            "schema": "bi",
            "sql": f"select * from bi.{table}",
            "uuid": self._uuid(table),
            "database_uuid": self._uuid("database"),
            "columns": [
                {"column_name": name, "type": kind, "description": description}
                for name, kind, description in self.contents.columns[table]
            ],
        }

    def _chart(self, chart: Asset) -> Asset:
        form = dict(chart["form"], row_limit=MOST_ROWS, color_scheme="supersetColors")
        if "columns" in form:
            order = [json.dumps([column, True]) for column in form.pop("order", [])]
            form |= {"all_columns": _expressions(form.pop("columns")), "order_by_cols": order}
            form |= {"query_mode": "raw", "allow_render_html": False}
        else:
            marks = {name: OF_ONE_ROW.format(sql) for name, sql in form["metrics"].items()}
            form["metrics"] = _expressions(marks)
            form["groupby"] = [
                one for part in form.get("groupby", []) for one in _expressions(part)
            ]
        if "timeseries_limit_metric" in form:
            [form["timeseries_limit_metric"]] = _expressions(form["timeseries_limit_metric"])
        form["adhoc_filters"] = [_condition(chart["where"])] if "where" in chart else []
        return {
            "slice_name": chart["name"],
            "viz_type": form["viz_type"],
            "params": form,
            "uuid": self._uuid(chart["name"]),
            "dataset_uuid": self._uuid(chart["table"]),
        }

    def _dashboard(self) -> Asset:
        places: Asset = {
            "DASHBOARD_VERSION_KEY": "v2",
            "ROOT_ID": {"id": "ROOT_ID", "type": "ROOT", "children": ["GRID_ID"]},
        }

        def place(name: str, kind: str, parents: list[str], **meta: object) -> None:
            places[name] = {"id": name, "type": kind, "children": [], "parents": parents}
            places[name]["meta"] = meta
            if kind != "GRID":
                places[parents[-1]]["children"].append(name)

        place("GRID_ID", "GRID", ["ROOT_ID"])
        for number, row in enumerate(filter(None, self.rows)):
            above = ["ROOT_ID", "GRID_ID", f"ROW-{number}"]
            place(above[-1], "ROW", above[:-1], background="BACKGROUND_TRANSPARENT")
            for chart in row:
                size = {"width": chart["width"], "height": chart.get("height", USUAL_HEIGHT)}
                ids = {"chartId": chart["id"], "uuid": self._uuid(chart["name"])}
                place(f"CHART-{chart['id']}", "CHART", above, **size, **ids)
        return {
            "dashboard_title": self.contents.title,
            "uuid": self._uuid("dashboard"),
            "published": True,
            "position": places,
            "metadata": {
                "native_filter_configuration": [self._filter(name) for name in FILTERS],
                "filter_bar_orientation": "HORIZONTAL",
                "cross_filters_enabled": False,
            },
        }

    def _filter(self, name: str) -> Asset:
        """It takes exactly one value, so that no chart can mix the rows of two."""
        (column, label), value = FILTERS[name], [self.contents.opening[name]]
        ignoring = [chart["id"] for chart in self.charts if name in chart.get("ignores", [])]
        return {
            "id": f"NATIVE_FILTER-{name}",
            "name": label,
            "type": "NATIVE_FILTER",
            "filterType": "filter_select",
            "targets": [{"datasetUuid": self._uuid("rates"), "column": {"name": column}}],
            "controlValues": {"multiSelect": False, "enableEmptyFilter": True},
            "defaultDataMask": {
                "filterState": {"value": value},
                "extraFormData": {"filters": [{"col": column, "op": "IN", "val": value}]},
            },
            "cascadeParentIds": ["NATIVE_FILTER-design"] * (name != "design"),
            "scope": {"rootPath": ["ROOT_ID"], "excluded": ignoring},
        }


def _expressions(named: dict[str, str]) -> list[Asset]:
    return [
        {"expressionType": "SQL", "label": label, "hasCustomLabel": True, "sqlExpression": sql}
        for label, sql in named.items()
    ]


def _condition(sql: str) -> Asset:
    return {"expressionType": "SQL", "clause": "WHERE", "sqlExpression": sql}
