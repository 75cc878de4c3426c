"""A gap in life expectancy, by age and cause.

Each age has the mean of the two one-way terms of Arriaga 1984. That is the difference in its death
rates times a number of years, which has a limit where the rates are equal, and so shares the term
among the causes.
"""

import numpy as np

from census_mortality.frames import Arrays
from census_mortality.life_tables.rate_errors import RateErrors
from census_mortality.life_tables.routine import RADIX
from census_mortality.life_tables.spans import span_table

STEP = 1e-7
# Rates within this share of each other are too alike to divide by their difference.
ALIKE = 0.05
FEW_DEATHS = 5


def decompose(
    cells: Arrays, errors: RateErrors, bounds: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Each group against the first: the contributions and their variances, by group, cause and age.
    After the ages comes their sum."""
    mx, ages = cells["mx"], len(bounds) - 1
    # After each table come its copies with one rate nudged, which give the gradients.
    nudges = STEP * np.eye(ages + 1, ages, -1)
    tables = span_table(mx[:, :1] + nudges, cells["ax"][:, None], bounds)

    def pair(own: slice, reference: slice) -> tuple[Arrays, Arrays]:
        return (
            {name: column[1:, own] for name, column in tables.items()},
            {name: column[:1, reference] for name, column in tables.items()},
        )

    exact, nudged = slice(1), slice(1, None)
    years = _years_per_rate(*pair(exact, exact), bounds)
    on_own, on_reference = (
        ((_years_per_rate(*pair(*which), bounds) - years) / STEP).swapaxes(1, 2)
        for which in ((nudged, exact), (exact, nudged))
    )
    differences, sums = mx[1:] - mx[:1], mx[1:] + mx[:1]
    # What is left comes of a difference in ax, and is slight.
    left = _arriaga_terms(*pair(exact, exact))[..., :ages] - years * differences[:, :1]
    basis = np.where(np.abs(differences[:, :1]) > ALIKE * sums[:, :1] / 2, differences, sums)
    shares = basis / np.where(basis[:, :1] == 0, 1, basis[:, :1])
    contributions = years * differences + left * shares

    chosen = np.vstack([np.eye(ages), np.ones(ages)])
    differences = np.nan_to_num(differences)
    on_cause, on_years = chosen * years[:, :, None], chosen * differences[:, :, None]
    own, reference = errors.part(slice(1, None), slice(None)), errors.part(slice(1), slice(None))
    variances = own.own_variance(on_cause, on_years @ on_own[:, None])
    variances += reference.own_variance(-on_cause, on_years @ on_reference[:, None])
    of_years = on_own @ own.pooled[:, 0] + on_reference @ reference.pooled[:, 0]
    pooled = own.pooled - reference.pooled
    pooled *= years[..., None]
    pooled += differences[..., None] * of_years[:, None]
    variances[..., -1] += pooled.sum(axis=2) ** 2 @ errors.signs
    variances[..., :-1] += np.square(pooled, out=pooled) @ errors.signs

    # A count of 0 or 1 would seem all but certain, so a few deaths vary as if there were one more.
    is_few = cells["records"] @ chosen.T < FEW_DEATHS
    for side in (slice(1, None), slice(1)):
        one_death = np.abs(on_cause * cells["one_death"][side, None, None]).max(axis=-1)
        variances += is_few[side] * one_death**2
    return np.concatenate([contributions, contributions.sum(-1, keepdims=True)], -1), variances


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
