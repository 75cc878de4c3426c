"""The report's sentences claim no more than their verdicts and intervals support."""

import re
from types import SimpleNamespace as Row

import pytest
from hypothesis import given
from hypothesis import strategies as st

from census_mortality.report import findings
from census_mortality.report.estimates import Estimate
from census_mortality.report.trends import with_change
from census_mortality.report.words import Words

RANKS = [
    Row(variable="x", level=level, level_key=level.lower(), rank=rank, ordered=True)
    for rank, level in enumerate("ABC", 1)
]
LIMITS = st.lists(st.floats(0.2, 5).map(lambda value: round(value, 5)), min_size=3, max_size=3).map(
    sorted
)


def words(ranks=()):
    return Words(Row(settings={}, lookup=lambda query: [] if "_labels" in query else ranks))


def row(level="B", is_clear=True, **figures):
    ends = ("", "_low", "_high")
    columns = {
        name + end: value
        for name, three in figures.items()
        for end, value in zip(ends, three, strict=False)
    }
    return Row(
        variable="x", level=level, reference_level="A", ages="0+", is_clear=is_clear, **columns
    )


@given(LIMITS, st.booleans())
def test_a_ratio_is_a_finding_only_by_its_verdict_and_no_printed_limits_contradict_it(
    limits, is_judged_clear
):
    low, value, high = limits
    is_clear = is_judged_clear and not low <= 1 <= high
    text = findings.of_ratio(words(), row(is_clear=is_clear, rate_ratio=(value, low, high)))
    assert ("not clearly" in text) != is_clear
    if printed := re.search(r"\((\S+) to (\S+)\)", text):
        assert (float(printed[1]) <= 1 <= float(printed[2])) != is_clear
    assert printed or not is_clear


def test_an_unclear_level_that_was_picked_from_several_is_not_named():
    picked = row(is_clear=False, rate_ratio=(1.3, 1.05, 1.6))
    assert findings.of_ratio(words(RANKS), picked) == "Death rates were not clearly different by x"
    assert findings.of_ratio(words(RANKS), picked, variable_differs=True).startswith(
        "Death rates differed by x, but no one group"
    )


@given(LIMITS)
def test_years_and_slopes_are_findings_only_if_their_limits_exclude_0(limits):
    low, value, high = (limit - 2 for limit in limits)
    years = findings.of_years(words(), row(gap=(value, low, high)))
    assert ("shorter" in years, "longer" in years) == (high < 0, low > 0)
    slope = findings.of_slope(Estimate(value, low, high), variable_differs=True)
    assert ("fell" in slope, "rose" in slope) == (high < 0, low > 0)
    assert "no clear" in findings.of_slope(Estimate(value, low, high), variable_differs=False)


def test_a_shortfall_is_written_with_its_limits_turned_round():
    assert findings.of_years(words(), row(gap=(-4.26, -5.11, -0.04))) == (
        "Life expectancy at birth for B was 4.26 years shorter (0.04 to 5.11) than for A"
    )


@pytest.mark.parametrize(
    ("verdict", "cohorts", "low", "said"),
    [
        (
            "widened",
            2,
            0.5,
            "It widened: it went from 2.00 to 3.00, a change of 1.00 (0.50 to 1.50)",
        ),
        ("widened", 4, 0.5, "and a line through all 4 periods gives a change of 1.00"),
        (
            "no clear change",
            2,
            -0.1,
            "It showed no clear change: it went from 2.00 to 3.00, a change",
        ),
        ("no clear change", 2, 0.1, "no clear change, given how many trends were looked at"),
        ("not comparable", 2, 0.5, "It can’t be compared over time"),
    ],
)
def test_a_trend_is_worded_by_its_verdict(verdict, cohorts, low, said):
    slope = {"slope_per_year": 0.1, "slope_per_year_low": low / 10, "slope_per_year_high": 0.15}
    ends = {"first_cohort": 2000, "last_cohort": 2010}
    trend = with_change(Row(verdict=verdict, slope_cohorts=cohorts, **slope, **ends))
    assert said in findings.of_change("It", trend, 2, 3, "")


@pytest.mark.parametrize(("low", "quoted"), [(0.2, 1.2), (-0.2, 1)])
def test_a_change_from_end_to_end_is_quoted_only_if_it_agrees_with_the_verdict(low, quoted):
    figures = row(change=(1.2, low, 2), slope_per_year=(0.1, 0.05, 0.15))
    trend = Row(**vars(figures), verdict="widened", slope_cohorts=3, first_cohort=0, last_cohort=10)
    assert with_change(trend).change == quoted


@pytest.mark.parametrize(("high", "said"), [(71, "2.0 years shorter"), (71.6, "not clearly")])
def test_a_gap_with_no_interval_is_a_finding_only_if_the_two_intervals_are_apart(high, said):
    lives = row(gap=(-2, None, None), years=(70, 69, high), reference_years=(72, 71.5, 72.5))
    text = findings.of_lives(words(), Row(**vars(lives), from_age=0, to_age=None))
    assert said in text and text.endswith("70.0 years, against 72.0 for A")


def test_the_gap_that_leads_is_a_clear_one_and_of_a_scale_its_far_end():
    chance, clear, low = (5, 0.9, 30), (2, 1.5, 2.5), (0.5, 0.4, 0.6)

    def chosen(ranks, **levels):
        rates = [row(level, ratio != chance, rate_ratio=ratio) for level, ratio in levels.items()]
        return findings.widest_gap(words(ranks), rates).level

    assert chosen((), B=chance, C=clear, D=low, missing=(9, 8, 10)) == "C"
    assert chosen((), B=chance, D=low) == "D"
    assert chosen(RANKS, B=(3, 2, 4), C=clear) == "C"
    assert chosen(RANKS, B=clear, C=chance) == "B"
    assert findings.widest_gap(words(), [row("A", rate_ratio=(1, 1, 1))]) is None


def test_only_broad_causes_that_clearly_add_to_a_clear_gap_are_named():
    parts = {
        "cancer": (-1, -1.5, -0.5),
        "injury": (-2, -4, 0.1),
        "other_causes": (1, 0.5, 1.5),
        "ihd": (-3, -4, -2),
    }

    def sentence(gap):
        rows = [
            Row(**vars(row(gap=gap, contribution=part)), cause=name) for name, part in parts.items()
        ]
        return findings.of_causes(words(), rows, {"cancer", "injury", "other_causes"})

    assert (
        sentence((-2, -3, -1))
        == "The shortfall in life expectancy for B includes 1.0 years (0.5 to 1.5) from cancer"
    )
    assert sentence((0.5, 0.1, 1)).startswith("The advantage") and "offset" in sentence(
        (0.5, 0.1, 1)
    )
    assert sentence((-2, -5, 1)) is None


@pytest.mark.parametrize(
    ("plain", "doubled", "tipping", "said"),
    [
        ((2, 1.8, 2.2), (1.5, 1.3, 1.7), (None,), "the gap would remain, with a ratio of 1.50"),
        ((2, 1.8, 2.2), (1.1, 0.9, 1.3), (None,), "the gap would not be clear"),
        (
            (2, 1.8, 2.2),
            (0.9, 0.8, 1),
            (1.8, 1.6, None),
            "vanish if deaths for B were linked about 1.80 times",
        ),
        (
            (2, 1.8, 2.2),
            (1.5, 1.3, 1.7),
            (2.5,),
            "linked 2 times as often as other deaths like them",
        ),
        ((2, 0.9, 4), (0.9, 0.4, 2), (1.8, 0.9, 3), None),
        ((2, 1.8, 2.2), (1.99, 1.79, 2.19), (None,), "says little for B"),
    ],
)
def test_linkage_is_ruled_out_only_by_an_interval_and_among_possible_values(
    plain, doubled, tipping, said
):
    rows = [
        Row(
            **vars(row(rate_ratio=ratio, tipping_point=tipping)), value=value, is_possible=value < 3
        )
        for value, ratio in ((1, plain), (2, doubled), (3, (0.5, 0.4, 0.6)))
    ]
    finding = findings.of_sensitivity(words(), rows)
    assert said in finding[0] if said else finding is None


def test_a_range_is_named_only_if_its_ends_are_apart():
    assert findings.of_spread("It", {"A": Estimate(1, 0, 2), "B": Estimate(4, 3, 5)}, "")
    assert not findings.of_spread("It", {"A": Estimate(1, 0, 3.5), "B": Estimate(4, 3, 5)}, "")
    blank = {"A": Estimate(1, 0, 2), "B": Estimate(4, 3, 5), "C": Estimate(None)}
    assert findings.of_spread("It", blank, "").endswith("among the groups that have a figure")
