"""Attacks releases of synthetic data as a checker would, and scores that against the truth."""

import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import pandas as pd

from benchmarks.audit import persons, twins
from benchmarks.audit.cohorts import YEARS, write_inputs, write_single_years
from benchmarks.audit.estimates import (
    false_notes,
    interval_scores,
    life_table_leak,
    rate_pins,
    smoothing_leak,
    table_widths,
    width_leaks,
)
from benchmarks.audit.sums import count_pins
from benchmarks.audit.tables import RATE_KEY, Built
from benchmarks.running import build, timed

__all__ = ["Built", "count_pins", "interval_scores", "main", "table_widths"]
COMMAND = sys.executable, "-m", "census_mortality"
TWIN_SEEDS, LARGE_COHORT = (1, 2), 400_000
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
        **false_notes(built),
        **persons.doubling(built, YEARS),
        **intervals[["intervals", "miss the exact estimate", "make a finding"]].sum(),
    }


def twin_trial(folder: Path, seed: int) -> dict[str, float]:
    pair = []
    for dies in (False, True):
        inputs = twins.write_twin(folder / f"{seed} {dies}", dies, seed)
        timed(*COMMAND, "build", inputs, "--out", inputs / "built.duckdb")
        pair.append(Built(inputs / "built.duckdb"))
    living, dead = pair
    return {
        "rows": sum(shape.total() for shape in persons.shapes(dead).values()),
        "whose words or blanks differ": persons.changed_rows(living, dead).map(len).sum(),
        "texts of the report that differ": len(
            persons.report_words(living.path) ^ persons.report_words(dead.path)
        ),
        "the most that a rate is multiplied by": persons.largest_change(living, dead),
        **persons.near_pairs(dead, twins.census_of(True, seed), twins.YEARS),
    }


def respelling_trial(inputs: Path, before: Built) -> dict[str, float]:
    """The other counts whose rounding changes when a region of the counts is respelt."""
    counts = inputs / "mortality_counts.csv"
    counts.write_text(counts.read_text(encoding="utf-8").replace("area 3", "Area three"), "utf-8")
    build(
        inputs,
        out := inputs / "respelt.duckdb",
        "+release_mortality_rates +release_build_info",
        regional_cohorts=[],
    )
    rates = f"select {RATE_KEY}, deaths from release.mortality_rates where weighting = 'registered'"
    both = before(rates).merge(Built(out)(rates), on=RATE_KEY.split(", ")).dropna()
    return {
        "other counts": len(both),
        "rounded differently": (both.deaths_x != both.deaths_y).sum(),
    }


def main() -> None:
    os.environ["CENSUS_MORTALITY_SECRET"] = "the audit's own secret"

    def show(scores: dict[Any, Any]) -> None:
        print(pd.DataFrame(scores).to_string(float_format="{:,.2f}".format), end="\n\n", flush=True)

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        inputs, scores = write_inputs(folder / "inputs"), {}
        for scenario, settings in SCENARIOS.items():
            build(
                inputs,
                folder / f"{scenario}.duckdb",
                "+tag:release",
                regional_cohorts=[],
                **settings,
            )
            scores[scenario] = audit(Built(folder / f"{scenario}.duckdb"))
        show(scores)
        show({"a level respelt": respelling_trial(inputs, Built(folder / "random.duckdb"))})
        build(write_single_years(folder / "ages"), folder / "ages.duckdb", "+tag:release")
        show({"single years of age": smoothing_leak(Built(folder / "ages.duckdb"))})
        show({f"twins {seed}": twin_trial(folder, seed) for seed in TWIN_SEEDS})
        timed(*COMMAND, "demo", folder / "demo", "--people", LARGE_COHORT)
        build(folder / "demo", folder / "demo.duckdb", "+tag:release")
        large = Built(folder / "demo.duckdb")
        show({"median interval over the exact": table_widths(large)})
        show({"the demo": false_notes(large) | persons.doubling(large, YEARS)})
