"""The part of a release that a user chooses to let leave."""

import difflib
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from census_mortality.problems import RefusalError
from census_mortality.quoting import sql_text

# The tables of the schema bi are named as their models are, as in bi_rates.
BI = "bi"
# Each way to narrow the rows, with the columns that it looks at.
NARROWINGS = {
    "weightings": ("weighting",),
    "variables": ("variable", "exposure", "breakdown"),
    "causes": ("cause",),
}


@dataclass
class Selection:
    """With no `tables`, they all leave. `rows` has the values to keep, by narrowing."""

    tables: Sequence[str] = ()
    rows: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def has(self, table: str) -> bool:
        return not self.tables or table in self.tables or (is_of_bi(table) and BI in self.tables)

    def condition(self, table: str, columns: Collection[str]) -> str:
        tests = [
            _is_among(column, values)
            for name, values in self.rows.items()
            for column in columns
            if narrows(name, table, column)
        ]
        if is_of_bi(table) and "design" in columns and "weightings" in self.rows:
            weighted = _is_among("weighting", self.rows["weightings"])
            tests.append(
                f"design in (select design_label from built.work.int_bi__years where {weighted})"
            )
        return " and ".join([str(self.has(table)), *tests])


def narrows(option: str, table: str, column: str) -> bool:
    """A stratum's cause is only a part of its name, so the strata leave whole."""
    return column in NARROWINGS[option] and table != "linkage_strata"


def _is_among(column: str, values: Sequence[str]) -> str:
    return f"{column} in ({', '.join(map(sql_text, values))})"


def is_of_bi(table: str) -> bool:
    return table.startswith(f"{BI}_")


def qualified(table: str) -> str:
    """A table's schema and name, in a built file or a release's own."""
    return table.replace("_", ".", 1) if is_of_bi(table) else f"main.{table}"


def refuse_unknown(option: str, given: Iterable[str], known: Collection[str]) -> None:
    for name in given:
        if name not in known:
            close = difflib.get_close_matches(name, known, n=1)
            hint = (
                f"Did you mean {close[0]}?" if close else f"They have: {', '.join(sorted(known))}"
            )
            hint = hint if known else "They have no such column"
            raise RefusalError(f"--{option} names {name!r}, which the chosen tables lack. {hint}")
