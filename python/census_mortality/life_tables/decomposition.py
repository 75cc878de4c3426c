"""A gap in life expectancy, by age and cause.

Each age has the mean of the two one-way terms of Arriaga 1984. That is the difference in its death
rates times a number of years, which has a limit where the rates are equal, and so shares the term
among the causes.
"""

import numpy as np

from census_mortality.frames import Arrays
from census_mortality.life_tables.block_terms import BlockTerms
from census_mortality.life_tables.rate_errors import RateErrors, sparse_variance
from census_mortality.life_tables.routine import RADIX
from census_mortality.life_tables.spans import span_table

STEP = 1e-7
# Rates within this share of each other are too alike to divide by their difference.
ALIKE = 0.05


def decompose(
    cells: tuple[Arrays, Arrays], errors: tuple[RateErrors, RateErrors], bounds: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Of groups against their references: the contributions and their variances, by group, cause
    and age. After the ages comes their sum."""
    ages = len(bounds) - 1
    # After each table come its copies with one rate nudged, which give the gradients.
    nudges = STEP * np.eye(ages + 1, ages, -1)
    tables = [span_table(side["mx"][:, :1] + nudges, side["ax"][:, None], bounds) for side in cells]
    exact, nudged = (
        [{name: column[:, copies] for name, column in table.items()} for table in tables]
        for copies in (slice(1), slice(1, None))
    )
    years = _years_per_rate(exact[0], exact[1], bounds)
    differences, sums = cells[0]["mx"] - cells[1]["mx"], cells[0]["mx"] + cells[1]["mx"]
    # What is left comes of a difference in ax, and is slight.
    left = _arriaga_terms(*exact)[..., :ages] - years * differences[:, :1]
    basis = np.where(np.abs(differences[:, :1]) > ALIKE * sums[:, :1] / 2, differences, sums)
    shares = basis / np.where(basis[:, :1] == 0, 1, basis[:, :1])
    contributions = years * differences + left * shares

    gradients = [
        ((_years_per_rate(one, other, bounds) - years) / STEP).swapaxes(1, 2)
        for one, other in ((nudged[0], exact[1]), (exact[0], nudged[1]))
    ]
    variances = _variances(cells, errors, years, gradients, np.nan_to_num(differences))
    return np.concatenate([contributions, contributions.sum(-1, keepdims=True)], -1), variances


def _variances(
    cells: tuple[Arrays, Arrays],
    errors: tuple[RateErrors, RateErrors],
    years: np.ndarray,
    gradients: list[np.ndarray],
    differences: np.ndarray,
) -> np.ndarray:
    """Of years x differences. `gradients` are those of the years, on each side's rates."""
    ages = years.shape[-1]
    chosen = np.vstack([np.eye(ages), np.ones(ages)])
    on_cause, on_years = chosen * years[:, :, None], chosen * differences[:, :, None]
    variances = np.zeros(on_years.shape[:-1])
    for sign, side, error, gradient in zip((1, -1), cells, errors, gradients, strict=True):
        variances += error.own_variance(sign * on_cause, on_years @ gradient[:, None])
        effects = on_cause * side["one_death"][:, None, None]
        variances += sparse_variance(effects, side["unseen"][:, :, None])
    one, other = (years * np.nan_to_num(side["mx"]) for side in cells)
    effects = np.stack([one, -other, differences], axis=-1).swapaxes(1, 2)
    for group, sides in enumerate(zip(errors[0].by_block, errors[1].by_block, strict=True)):
        if len(sides[0].signs):
            of_years = [gradient[group] for gradient in gradients]
            variances[group] += _of_blocks(sides, years[group, 0], of_years, effects[group])
    return variances


def _of_blocks(
    sides: tuple[BlockTerms, BlockTerms],
    years: np.ndarray,
    gradients: list[np.ndarray],
    effects: np.ndarray,
) -> np.ndarray:
    """What the blocks add to one group's variances. `effects` are how far the contribution of each
    age and cause moves with each side's lost years, and with the years per rate."""
    of_all = [side.by_age("of_all") for side in sides]
    of_years = gradients[0] @ of_all[0] + gradients[1] @ of_all[1]
    terms = effects @ np.stack([*(side.by_age("lost") for side in sides), of_years], axis=1)
    for side, on_deaths in zip(sides, (years, -years), strict=True):
        rows = side.rows
        at = np.ravel_multi_index((rows["age"], rows["cause"], rows["block"]), terms.shape)
        np.add.at(terms.reshape(-1), at, on_deaths[rows["age"]] * rows["deaths"])
    terms[:, 0] = years[:, None] * (of_all[0] - of_all[1]) + effects[:, 0, 2:] * of_years
    whole = terms.sum(axis=0) ** 2 @ sides[0].signs
    return np.vstack([np.square(terms, out=terms) @ sides[0].signs, whole]).T


def _arriaga_terms(one: Arrays, other: Arrays) -> np.ndarray:
    from_age = (one["lx"] + other["lx"]) / (2 * RADIX) * (one["ex"] - other["ex"])
    return -np.diff(from_age, append=0)


def _years_per_rate(one: Arrays, other: Arrays, bounds: np.ndarray) -> np.ndarray:
    """Arriaga's term over the difference in mx, where both tables have their mean ax."""
    alive, others_alive = one["lx"] / RADIX, other["lx"] / RADIX
    years = -(alive + others_alive) / 2 * one["ex"] * other["ex"]
    widths = np.diff(bounds)[: years.shape[-1] - 1]
    rest = widths - (one["ax"] + other["ax"])[..., :-1] / 2
    at_stake = alive[..., :-1] * (rest + other["ex"][..., 1:])
    at_stake = at_stake + others_alive[..., :-1] * (rest + one["ex"][..., 1:])
    damping = (1 + rest * one["mx"][..., :-1]) * (1 + rest * other["mx"][..., :-1])
    years[..., :-1] = -widths * at_stake / (2 * damping)
    return years[..., : len(bounds) - 1]
