"""The further blanks, against every table that a reader could try."""

from itertools import product

import numpy as np
import pandas as pd
from hypothesis import given
from hypothesis import strategies as st

from census_mortality.release.complements import complements

# Two rows of two cells; then the rows' totals, the columns' and the whole.
SUMS = {4: [0, 1], 5: [2, 3], 6: [0, 2], 7: [1, 3]}
MEMBERS = np.array([*np.eye(4), [1, 1, 0, 0], [0, 0, 1, 1], [1, 0, 1, 0], [0, 1, 0, 1], [1] * 4])


def blanked(records, rounded, sums):
    records, rounded = np.array(records, float), np.array(rounded)
    is_shown = rounded >= 6
    cells = pd.DataFrame({"cell": range(len(records)), "records": records, "is_shown": is_shown})
    cells = cells.assign(
        low=np.where(is_shown, rounded - 2, 0), high=np.where(is_shown, rounded + 2, 5)
    )
    cells = cells.assign(low_if_blank=4, is_known=False, is_near=False)
    known = pd.DataFrame(sums, columns=["whole", "parts"]).assign(remainder=0.0, is_whole=True)
    return cells, complements(cells, known)


def test_a_total_of_12_over_two_blanks_is_blanked():
    assert list(blanked([5, 5, 10], [3, 3, 12], [(2, [0, 1])])[1]) == [False, False, True]
    assert not blanked([5, 5, 10], [3, 3, 9], [(2, [0, 1])])[1].any()


def test_a_blank_of_0_is_freed_by_the_smallest_count_that_can_free_it():
    """7 + 13 + 0 is the least that 9 and 15 can be, and 20 the most that 18 can."""
    found = blanked([7, 13, 0, 20], [9, 15, 0, 18], [(3, [0, 1, 2])])[1]
    assert list(found) == [True, False, False, False]


@given(
    st.lists(st.sampled_from([0, 5, 4, 7, 8, 10]), min_size=4, max_size=4),
    st.lists(st.booleans(), min_size=9, max_size=9),
)
def test_every_blank_of_a_small_table_can_have_two_values(inner, goes_up):
    records = MEMBERS @ inner
    rounded = 3 * np.where(goes_up, np.ceil(records / 3), np.floor(records / 3))
    cells, is_blanked = blanked(records, rounded, [*SUMS.items(), (8, [4, 5]), (8, [6, 7])])
    tables = np.array([*product(*(range(max(n - 3, 0), n + 4) for n in inner))]) @ MEMBERS.T
    low, high = np.where(is_blanked, 4, cells.low), np.where(is_blanked, np.inf, cells.high)
    possible = tables[((tables >= low) & (tables <= high)).all(axis=1)]
    assert (np.ptp(possible, axis=0) > 0)[is_blanked | ~cells.is_shown].all()
