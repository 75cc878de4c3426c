"""Lays the rows of int_gaps__life_table_cells out as arrays, for many levels at a time."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from census_mortality.frames import Arrays, rows_between
from census_mortality.life_tables.early_open_band import correction
from census_mortality.life_tables.rate_errors import RateErrors, rate_errors, unseen_deaths
from census_mortality.life_tables.spans import OPEN_END, graduated_ax

# About how many numbers a batch's largest arrays hold.
BATCH_SIZE = 300_000


@dataclass
class Variable:
    """Some levels of one variable, in one cohort, weighting and sex, with the blocks of all."""

    cells: Arrays
    block_rows: Arrays
    products: Arrays
    blocks: np.ndarray
    # A cluster's square is added to a variance, and a stratum's is taken off.
    signs: np.ndarray
    # A reference whose variable is split comes in each batch, but has its rows in the first.
    repeats_reference: bool = False


@dataclass
class Batch:
    """Levels that have the same bands and causes. `references` has each one's place among them, or
    its own if it has none. `cells` run over level, cause and age."""

    group_ids: np.ndarray
    variables: np.ndarray
    references: np.ndarray
    is_new: np.ndarray
    causes: np.ndarray
    bounds: np.ndarray
    cells: Arrays
    errors: RateErrors


def batches(cells: Arrays, block_rows: Arrays, products: Arrays) -> Iterator[Batch]:
    """Each table is in order of group_id. Within that, `cells` are by cause_number and age."""
    waiting: dict[tuple[bytes, bytes], list[Variable]] = defaultdict(list)
    for number in np.unique(cells["variable_number"]):
        own = rows_between(cells, "variable_number", number)
        terms = [
            rows_between(rows, "group_id", *own["group_id"][[0, -1]])
            for rows in (block_rows, products)
        ]
        blocks, firsts = np.unique(terms[0]["block"], return_index=True)
        signs = np.where(terms[0]["is_cluster"][firsts], 1.0, -1.0)
        whole = Variable(own, terms[0], terms[1], blocks, signs)
        causes, ends = np.unique(own["cause_number"]), np.unique(own["end_age"])
        shape = np.append(own["age"][0], ends).tobytes(), causes.tobytes()
        for part in _split(whole, BATCH_SIZE // len(ends)):
            alike = waiting[shape]
            rows = sum(len(one.cells["age"]) for one in (*alike, part))
            if alike and (len(ends) * rows > BATCH_SIZE or part.repeats_reference):
                yield _batch(alike)
                alike.clear()
            alike.append(part)
    yield from map(_batch, waiting.values())


def _split(whole: Variable, most_rows: int) -> Iterator[Variable]:
    rows, reference = whole.cells["group_id"], whole.cells["reference_group_id"][0]
    others = np.unique(rows[rows != reference])
    parts = min(len(others), -(-len(rows) // max(most_rows, 1)))
    if parts <= 1:
        yield whole
        return
    for number, chosen in enumerate(np.array_split(others, parts)):
        kept = []
        for table in (whole.cells, whole.block_rows, whole.products):
            is_kept = (table["group_id"] >= chosen[0]) & (table["group_id"] <= chosen[-1])
            is_kept |= table["group_id"] == reference
            kept.append({name: values[is_kept] for name, values in table.items()})
        yield Variable(kept[0], kept[1], kept[2], whole.blocks, whole.signs, number > 0)


def _batch(variables: list[Variable]) -> Batch:
    def joined(tables: list[Arrays]) -> Arrays:
        return {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}

    rows = joined([one.cells for one in variables])
    group_ids, causes, ages = (
        np.unique(rows[name]) for name in ("group_id", "cause_number", "age")
    )
    bounds = np.append(ages, rows["end_age"].max())
    grid = {name: one.reshape(len(group_ids), len(causes), len(ages)) for name, one in rows.items()}
    numbers, references = grid["variable_number"][:, 0, 0], grid["reference_group_id"][:, 0, 0]
    of_variable = np.unique(numbers, return_inverse=True)[1]

    years, ax = grid["person_years"][:, 0], grid["ax"][:, 0]
    per_year = 1 / np.where(years > 0, years, np.nan)
    observed = grid["deaths"][:, 0] * per_year
    own, own_with_all = grid["own"].copy(), grid["own_with_all"].copy()
    if bounds[-1] == OPEN_END:
        factors, doubt = correction(observed, years, ages)
        per_year = per_year * factors
        # The doubt is the same for every cause, so it is added as if their deaths varied together.
        deaths = np.nan_to_num(grid["deaths"][..., -1]) * doubt[:, None]
        own[..., -1] += deaths**2
        own_with_all[..., -1] += deaths * deaths[:, :1]
    mx = grid["deaths"] * per_year[:, None]
    cells = {
        "mx": mx,
        "observed_mx": observed,
        "per_year": per_year,
        "ax": np.where(np.isnan(ax), graduated_ax(mx[:, 0], bounds), ax),
        "one_death": per_year * grid["likely_weight"][:, 0],
        "unseen": unseen_deaths(grid["linked_deaths"], years, ages),
        "own": own,
        "own_with_all": own_with_all,
    }

    def placed(terms: Arrays, **bands: str) -> Arrays:
        """With their positions, less those of ages that the table leaves out."""
        is_kept = np.all([terms[band] < bounds[-1] for band in bands.values()], axis=0)
        terms = terms if is_kept.all() else {name: one[is_kept] for name, one in terms.items()}
        return terms | {
            "group": np.searchsorted(group_ids, terms["group_id"]),
            "cause": np.searchsorted(causes, terms["cause_number"])
            * np.isin(terms["cause_number"], causes),
            "is_broad": ~terms["is_further"],
            **{name: np.searchsorted(bounds[1:], terms[b], "right") for name, b in bands.items()},
        }

    signs = [one.signs for one in variables]
    block_rows = joined(
        [
            one.block_rows | {"block": np.searchsorted(one.blocks, one.block_rows["block"])}
            for one in variables
        ]
    )
    products = placed(
        joined([one.products for one in variables]), age="band", other_age="other_band"
    )
    repeats = np.array([one.repeats_reference for one in variables])[of_variable]
    return Batch(
        group_ids,
        numbers,
        np.searchsorted(group_ids, np.where(np.isin(references, group_ids), references, group_ids)),
        ~(repeats & (group_ids == references)),
        causes,
        bounds,
        cells,
        rate_errors(
            cells, placed(block_rows, age="band"), products, [signs[at] for at in of_variable]
        ),
    )
