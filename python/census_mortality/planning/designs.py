"""The variables of a follow-up file, or of a table of counts."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from census_mortality.planning.columns import DERIVED_COLUMNS, sql_name
from census_mortality.planning.settings import Grouping

INPUT_OF = {"follow_up": "follow_up", "counts": "mortality_counts"}


@dataclass
class Design:
    """`columns` are its categories. Each list of `together` is wanted in one cross-tabulation.
    `summed` are read even if no analysis uses them, since they tell rows apart."""

    columns: Sequence[str]
    groupings: Mapping[str, Grouping]
    compare_by: Sequence[str]
    together: Sequence[Sequence[str]]
    summed: Sequence[str] = ()

    @property
    def variables(self) -> dict[str, str]:
        """Each with the column that it comes from."""
        sources = DERIVED_COLUMNS | {name: one.column for name, one in self.groupings.items()}
        own = {name: name for name in ("sex", *self.columns)}
        return {name: column for name, column in sources.items() if column in own} | own

    def describe(self) -> dict[str, Any]:
        variables = self.variables
        compare_by = [name for name in dict.fromkeys(self.compare_by) if name in variables]
        wanted = [[], *([name] for name in compare_by), *self.together]
        tabulations = maximal(
            {variables[name] for name in names if name in variables} - {"sex"} for names in wanted
        )
        used = set().union(*tabulations)
        derived = [n for n, column in variables.items() if n != column and column in {*used, "sex"}]
        return {
            "columns": {
                name: column_id(name)
                for name in self.summed or [name for name in self.columns if name in used]
            },
            "variables": ["sex", *sorted(used), *derived],
            "groupings": {
                n: self.groupings[n].model_dump() for n in derived if n in self.groupings
            },
            "of_deciles": [name for name in derived if name in DERIVED_COLUMNS],
            "compare_by": compare_by,
            "tabulations": [sorted(columns) for columns in tabulations],
        }


def column_id(name: str) -> str:
    return name if name in ("population_group", "region") else "by_" + sql_name(name)


def maximal(sets: Iterable[set[str]]) -> list[set[str]]:
    """Those that are within no other, the smallest first."""
    distinct = {frozenset(columns) for columns in sets}
    largest = [set(one) for one in distinct if not any(one < other for other in distinct)]
    return sorted(largest, key=lambda columns: (len(columns), sorted(columns)))
