"""Draws from categorical distributions, freely or to exact totals."""

import numpy as np


def draw(rng: np.random.Generator, odds: np.ndarray, rows: np.ndarray | None = None) -> np.ndarray:
    """One category for each person. Person i has the odds of row `rows[i]`, or else of row i."""
    bounds = np.cumsum(odds / odds.sum(axis=1, keepdims=True), axis=1)
    rows = np.arange(len(odds)) if rows is None else rows
    uniform = rng.random(len(rows))
    categories = np.zeros(len(rows), np.int8)
    for bound in bounds.T[:-1]:
        categories += uniform > bound[rows]
    return categories


def apportion(shares: np.ndarray, total: int) -> np.ndarray:
    """Whole numbers in proportion to `shares` that sum to `total`."""
    exact = shares / max(shares.sum(), 1e-300) * total
    counts = np.floor(exact).astype(int)
    counts[np.argsort(counts - exact, kind="stable")[: total - counts.sum()]] += 1
    return counts


def draw_to_totals(rng: np.random.Generator, odds: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """One category for each row of `odds`, so that the categories' counts follow `shares`."""
    totals = apportion(shares, len(odds))
    chances = odds + 1e-12
    for _ in range(15):
        chances *= (totals + 1e-9) / chances.sum(axis=0)
        chances /= chances.sum(axis=1, keepdims=True)
    categories = np.full(len(odds), np.argmax(totals), np.int8)
    free = np.arange(len(odds))
    left = np.ones(len(odds))
    for category in np.argsort(totals, kind="stable")[:-1]:
        left -= chances[:, category]
        log_odds = np.log(chances[free, category]) - np.log(np.maximum(left[free], 1e-15))
        order = np.argsort(rng.logistic(size=len(free)) - log_odds)
        categories[free[order[: totals[category]]]] = category
        free = free[order[totals[category] :]]
    return categories
