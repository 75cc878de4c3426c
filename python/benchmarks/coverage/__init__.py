"""Bias and coverage of every kind of interval, against the hazards behind the data."""

import importlib

PARTS = (
    *("rates", "weights", "untimed", "subpopulations", "regions", "counts", "designs"),
    *("gaps", "sensitivity", "open_band", "claims"),
)


def main() -> None:
    for part in PARTS:
        print(f"\n-- {part}", flush=True)
        importlib.import_module(f"{__name__}.{part}").main()
