"""An estimate with its interval: what it supports, and how it is written."""

from collections.abc import Sequence
from typing import NamedTuple

from census_mortality.report.source import Row

MOST_DECIMALS = 6


class Estimate(NamedTuple):
    value: float | None
    low: float | None = None
    high: float | None = None

    def side_of(self, null: float) -> int:
        """1 if the whole interval is above `null`, -1 if it is below, and otherwise 0."""
        if self.value is None:
            return 0
        is_above = self.low is not None and self.low > null
        return is_above - (self.high is not None and self.high < null)

    def times(self, factor: float) -> "Estimate":
        value, low, high = (None if part is None else part * factor + 0 for part in self)
        return Estimate(value, low, high) if factor > 0 else Estimate(value, high, low)

    def text(self, unit: str = "", null: float | None = None, decimals: int | None = None) -> str:
        """As in "2.19 times (2.12 to 2.25)". A limit that excludes `null` is never shown as it."""
        places = decimals_of(self.value or 0) if decimals is None else decimals
        if null is not None and self.side_of(null):
            limits = [limit for limit in self[1:] if limit is not None]
            while places < MOST_DECIMALS and null in (round(limit, places) for limit in limits):
                places += 1
        value, low, high = (None if part is None else number(part, places) for part in self)
        if low and high:
            return f"{value}{unit} ({low} to {high})"
        limit = f" (at least {low})" if low else f" (at most {high})" if high else ""
        return f"{value}{unit}{limit}"


def estimate(row: Row, name: str) -> Estimate:
    return Estimate(*(getattr(row, name + end, None) for end in ("", "_low", "_high")))


def decimals_of(value: float) -> int:
    return 0 if abs(value) >= 100 else 1 if abs(value) >= 10 else 2


def number(value: float, decimals: int | None = None) -> str:
    places = decimals_of(value) if decimals is None else decimals
    return f"{round(value, places) + 0:,.{places}f}".replace("-", "−")


def percent(share: float) -> str:
    return "100%" if share == 1 else f"{min(share, 0.999):.1%}"


def listed(items: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
