"""Splits spans of age at the bounds of age bands."""

import numpy as np


def episodes(entry: np.ndarray, leaving: np.ndarray, width: int) -> tuple[np.ndarray, ...]:
    """Each piece's span (by its position), band (its first age over `width`) and length."""
    first = (entry // width).astype(int)
    pieces = (leaving // width).astype(int) - first + 1
    span = np.repeat(np.arange(len(entry)), pieces)
    band = first[span] + np.arange(len(span)) - (np.cumsum(pieces) - pieces)[span]
    length = np.minimum(leaving[span], width * (band + 1)) - np.maximum(entry[span], width * band)
    return span, band, length
