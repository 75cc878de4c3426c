"""Attacks releases of synthetic data as a checker would, and scores that against the truth."""

import os
import tempfile
from pathlib import Path
from typing import Any

import pandas as pd

from benchmarks.audit.cohorts import write_inputs
from benchmarks.audit.estimates import interval_scores, life_table_leak, rate_pins, width_leaks
from benchmarks.audit.sums import count_pins
from benchmarks.audit.tables import Built
from benchmarks.running import build

__all__ = ["Built", "count_pins", "interval_scores", "main"]
# Under unweighted, the levels' life tables show counts by age too.
SCENARIOS: dict[str, dict[str, Any]] = {
    "random": {},
    "random, unweighted": {"weighting": "unweighted"},
    "nearest 5": {"weighting": "unweighted", "rounding": "nearest", "rounding_base": 5},
    "none": {"weighting": "unweighted", "rounding": "none"},
}


def audit(built: Built) -> dict[str, float]:
    intervals = interval_scores(built)
    return {
        **count_pins(built, has_baseline=built.rounding != "none"),
        **rate_pins(built),
        **width_leaks(built),
        **life_table_leak(built),
        **intervals[["intervals", "miss the exact estimate", "make a finding"]].sum(),
    }


def main() -> None:
    os.environ["CENSUS_MORTALITY_SECRET"] = "the audit's own secret"
    scores = {}
    with tempfile.TemporaryDirectory() as name:
        inputs, out = write_inputs(Path(name) / "inputs"), Path(name) / "built.duckdb"
        for scenario, settings in SCENARIOS.items():
            build(inputs, out, "+tag:release", regional_cohorts=[], **settings)
            scores[scenario] = audit(Built(out))
    print(pd.DataFrame(scores).to_string(float_format="{:,.2f}".format))
