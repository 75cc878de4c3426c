"""What an output checker needs: the exact counts behind each released row, and the rule applied."""

import json
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd

from census_mortality.release.files import write_csv
from census_mortality.release.selection import is_of_bi
from census_mortality.release.tables import Release

SUMMARY = "SUMMARY.txt"
COLUMN_RULES = "column_rules.csv"
WARNING = "CONFIDENTIAL: this evidence has exact counts, and must stay in the lab."
MEANINGS = {
    "key": "label, copied",
    "label": "copied",
    "reference": "label, copied if the level is named",
    "count": "rounded, or blank",
    "derived": "made from rounded counts",
    "note": "reworded where it would show a count",
}
# How an estimate is made, by its method; and what its interval holds, by its rule.
METHODS = {
    None: "made from rounded counts; three significant figures",
    "moved": "exact, moved with any count that it follows; cut to the precision of its interval",
    "fitted": "exact, and rests on 20 deaths or more; cut to the precision of its interval",
    "modelled": "exact, and from a model of many deaths; three significant figures",
}
HOLDS = {
    "estimate": "",
    "ratio": ", and 1 if the exact one does",
    "difference": ", and 0 if the exact one does",
}
OR_MODELLED = "; or for sub-populations, exact and from a model of many deaths"
OF_WHOLE = "its own count is blank, and its figures rest on its whole table"
OF_BI = "a label, or made from the released figures of the other tables"
TALLIES = f"""
    count(*) as rows,
    count(*) filter (rule not like 'blank%') as shown,
    count(*) filter (rule = 'blank: too few deaths') as too_few,
    count(*) filter (rule like 'blank%') - too_few as other,
    floor(min(if(rule = '{OF_WHOLE}', whole_records, records)) filter (rule not like 'blank%'))
        ::bigint as least_records,
    floor(min(people))::bigint as least_people
"""
LEGEND = """\
shown: it has a figure. too_few: blank for its own count. other: blank for the reason in its file.
least_records: the fewest deaths behind a shown row. least_people: the fewest people in any row.
Each table's file has a line for each released row, and column_rules.csv the rule of each column."""


def write_evidence(release: Release, folder: Path) -> None:
    listed = release.connection.sql("from int_release__rules").df()
    columns, tallies = [], []
    for rules in listed[listed.table_name.isin(release.table_names)].itertuples():
        by_column, table = json.loads(rules.column_rules), release.relation(rules.table_name)
        for name in table.columns:
            rule = _column_rule(rules, name)
            columns.append((rules.table_name, name, rule))
        if pd.notna(rules.own_place):
            key = [name for name in table.columns if by_column.get(name) == "key"]
            rows = _behind(release, rules, key)
            write_csv(rows, folder / f"{rules.table_name}.csv")
            tallies.append(rows.aggregate(TALLIES).df().assign(table=rules.table_name))
    described = pd.DataFrame(columns, columns=["table_name", "column_name", "rule"])
    write_csv(release.connection.from_df(described), folder / COLUMN_RULES)
    lines = [WARNING, f"It is of the build of {release.info.started_at}.", *release.notices()]
    if tallies:
        counted = pd.concat(tallies).set_index("table").query("rows > 0").rename_axis(None)
        lines += ["", counted.astype("string").fillna("").to_string(), "", LEGEND]
    (folder / SUMMARY).write_text("\n".join([*lines, ""]), encoding="utf-8")


def _column_rule(rules: Any, name: str) -> str:
    """`rules` is the table's row of int_release__rules."""
    kind, figure = json.loads(rules.column_rules).get(name), _figure(name)
    methods = json.loads(getattr(rules, "column_methods", "{}"))
    if kind in HOLDS:
        rule = f"{METHODS[methods.get(figure)]}; its interval holds the exact estimate{HOLDS[kind]}"
    elif kind == "derived" and hasattr(rules, "column_methods"):
        rule = "made from released figures" + OR_MODELLED * (figure in methods)
    else:
        rule = MEANINGS.get(kind, OF_BI if is_of_bi(rules.table_name) else "withheld")
    if figure in rules.of_table.split():
        rule += "; rests on whole_records, so it stays where its row's count is blank"
    return rule


def _row_rule(release: Release, rules: Any) -> str:
    """The SQL of what was done to a row, judged by what the row shows as well as by its counts."""
    if not release.has_current_method:
        return "own.rule"
    table, kinds = release.whole(rules.table_name), json.loads(rules.column_rules)
    figures = [
        f"released.{name}"
        for name, kind in zip(table.columns, map(str, table.types), strict=True)
        if kinds.get(name) == "count" or (kind == "DOUBLE" and kinds.get(name) != "key")
    ]
    methods = json.loads(rules.column_methods)
    used = {methods.get(_figure(name)) for name, kind in kinds.items() if kind in ("count", *HOLDS)}
    used = set(methods.values()) if is_of_bi(rules.table_name) else used
    is_unmoved = used and used <= {"fitted", "modelled"}
    return f"""case
        when coalesce({", ".join(figures)}) is null
            then if(own.is_shown, 'blank: too few deaths or people in what it rests on', own.rule)
        when not own.is_shown then '{OF_WHOLE}'
        else {"'fitted to many deaths'" if is_unmoved else "own.rule"}
    end"""


def _figure(column: str) -> str:
    return column.removesuffix("_low").removesuffix("_high")


def _behind(release: Release, rules: Any, key: list[str]) -> duckdb.DuckDBPyRelation:
    """`rules` is the table's row of int_release__rules, whose places are SQL."""
    own, other, whole = (
        place if pd.notna(place) else "null"
        for place in (rules.own_place, rules.other_place, rules.whole_place)
    )
    columns = release.whole(rules.table_name).columns
    condition = release.selection.condition(rules.table_name, columns)
    rows = f"from built.release.{rules.table_name} where {condition}"
    rows = _with_keys_of_main(rows, columns) if is_of_bi(rules.table_name) else rows
    return release.connection.sql(f"""
        select
            {", ".join(key)},
            own.records,
            own.people,
            if(cardinality(own.exact_counts) > 1, own.exact_counts::varchar, null) as counts,
            other.records as compared_records,
            other.people as compared_people,
            whole.records as whole_records,
            if({rules.source} in (from int_release__public_sources), 'public input',
                {_row_rule(release, rules)}) as rule
        from ({rows}) as released
        left join int_release__row_bases as own on {own} = own.place
        left join int_release__row_bases as other on {other} = other.place
        left join int_release__row_bases as whole on {whole} = whole.place
        order by {", ".join(key)}
    """)


def _with_keys_of_main(rows: str, columns: list[str]) -> str:
    """Rows of the schema bi, with what finds their counts. A trend takes its last year."""
    year = "year" if "year" in columns else "last_year"
    sex = "shown.sex" if "sex" in columns else "'all'"
    return f"""
        select shown.*, {year} as cohort, weighting, age_range, life_range,
            methods.method = 'subpopulation' as is_modelled
        from ({rows}) as shown
        left join int_bi__ages as scopes
            on (design_label, scopes.cohort, scopes.variable)
                = (shown.design, {year}, shown.variable)
        left join int_bi__life_methods as methods
            on (methods.design, methods.cohort, methods.variable, methods.sex)
                = (scopes.design, scopes.cohort, scopes.variable, {sex})
    """
