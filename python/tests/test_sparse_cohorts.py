"""Tiny cohorts in which most die, few are linked, and weighted deaths outnumber the people."""

import pytest

from strained import OVERDRAWN, SPARSE, UNPLACED


def test_every_dbt_test_passes_and_no_figure_is_negative_or_not_a_number(strained):
    assert strained.one("select complete from build_info")
    assert set(SPARSE) < set(strained("select distinct cohort from mortality_rates").cohort)
    assert strained.one("select count(distinct cohort) from release.mortality_rates") > 15
    assert strained.one("select min(person_years) from mortality_rates") == 0
    assert strained.one("select count(*) from mortality_rates where note like '%outnumber%'") > 100
    for table in (
        *("mortality_rates", "inequality_indices", "regression_ratios", "group_life_tables"),
        *("years_of_life", "gaps_by_cause", "summary_measures", "inequality_trends"),
        *("linkage_sensitivity", "release.summary_measures", "release.gaps_by_cause"),
    ):
        figures = strained(f"from {table} limit 0").select_dtypes("float").columns
        unsound = " or ".join(f"not isfinite({name})" for name in figures)
        assert strained(f"from {table} where {unsound}").empty


def test_no_limit_of_a_gap_is_longer_than_its_ages(strained):
    gaps = strained("from cause_contributions where cause = 'all' and ages like '%-%'")
    first, last = gaps.ages.str.split("-", expand=True).astype(int).T.to_numpy()
    assert (
        gaps[["gap_low", "gap_high"]].abs().max(axis=1) / (last + 1 - first)
    ).max() == pytest.approx(1)


def test_the_earlier_years_of_the_dead_do_not_hide_an_overdrawn_level(strained):
    """Ten people carry 16 deaths, so there are no survivors. All die at 71.5, where the 200 of the
    reference have lived 1.5 years since 70, and its 1,008 survivors live 2.5."""
    row = strained.one(
        f"from regression_ratios where (cohort, analysis, level) = ({OVERDRAWN}, 'by_age', 'low')"
    )
    assert row.ratio == pytest.approx((16 / (16 * 1.5)) / (200 / (200 * 1.5 + 1_008 * 2.5)))
    assert "outnumber" in row.note


def test_sixteen_weighted_deaths_at_71_each_lose_three_and_a_half_years(strained):
    row = strained.one(f"""
        from years_of_life where (cohort, weighting, level) = ({OVERDRAWN}, 'w_base', 'low')
        and (sex, age_range, cause) = ('all', 'all', 'all')
    """)
    assert row.years_lost == pytest.approx(16 * 3.5)
    # No one survives, so the years lived are those of the dead.
    assert row.crude_years_lost == pytest.approx(1e5 * 3.5 / 9)


def test_deaths_that_no_link_can_place_widen_the_weighted_ratio_and_give_a_note(strained):
    """Of 150 deaths in the level, 50 have a blank on their record, and no such death is linked."""
    row = strained.one(f"from census_mortality_ratios where (cohort, level) = ({UNPLACED}, 'b')")
    assert row.weighted_ratio_low < 1.5 < row.weighted_ratio_high
    assert "may misplace" in row.note


def test_a_cohort_with_few_deaths_has_a_note_and_no_life_expectancy_of_centuries(strained):
    tables = strained("from subpopulation_life_tables where age = 0 and ex is not null")
    assert tables.note.str.contains("too few deaths to check the trend").any()
    assert (tables.ex_low <= tables.ex).all() and tables.ex_high.median() <= 130
