"""A built file, as the released figures beside the exact ones."""

import json
from pathlib import Path

import pandas as pd

from benchmarks.running import query

RATE_KEY = "cohort, weighting, sex, age_range, cause, variable, level"
COUNTED = "weighting in ('unweighted', 'registered')"


class Built:
    def __init__(self, path: Path) -> None:
        self.path = path
        settings = json.loads(self("from release.build_info").settings[0])
        self.rounding = settings.get("rounding", "random")
        self.base, self.threshold = settings["rounding_base"], settings["suppress_below"]
        self.step = 1 if self.rounding == "none" else self.base
        has_rules = len(self("from duckdb_tables() where table_name = 'int_release__rules'"))
        self.rules = (
            self("from work.int_release__rules").set_index("table_name") if has_rules else None
        )

    def __call__(self, sql: str) -> pd.DataFrame:
        rows = query(self.path, sql)
        return rows.astype(dict.fromkeys(rows.select_dtypes(["Int32", "Int64"]), float))

    def released(self, table: str, condition: str = "true") -> pd.DataFrame:
        """With `is_small`: whether the row is blank for its own count, and not to hide another."""
        rows = f"(from release.{table} where {condition})"
        if self.rules is None:
            return self(f"select *, true as is_small from {rows}")
        return self(f"""
            select released.*, bases.rule = 'blank: too few deaths' as is_small
            from {rows} as released
            left join work.int_release__row_bases as bases
                on {self.rules.own_place[table]} = bases.place
        """)

    def beside_exact(self, table: str, key: str, condition: str = "true") -> pd.DataFrame:
        """Each row of either, with the exact figures as exact_x."""
        names, exact = key.split(", "), self(f"from main.{table} where {condition}")
        exact = exact.set_index(names).add_prefix("exact_").reset_index()
        return self.released(table, condition).merge(exact, "outer", names)

    def counts_behind(self, rounded: pd.Series) -> tuple[pd.Series, pd.Series]:
        """The least and the most that each rounded count could be."""
        below, above = {
            "random": (self.base - 1, self.base - 1),
            "nearest": (self.base // 2, (self.base - 1) // 2),
            "none": (0, 0),
        }[self.rounding]
        return (rounded - below).clip(0), rounded + above
