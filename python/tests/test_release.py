"""The rounding, and the figures that are made from it."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks import audit
from benchmarks.audit.estimates import false_notes, smoothing_leak
from census_mortality.life_tables.routine import life_table
from census_mortality.release.draws import SECRET_VARIABLE, draw, draws_for

RATE_KEY = ["cohort", "weighting", "sex", "age_range", "cause", "variable", "level"]


@given(st.binary(min_size=1), st.integers(0, 2**31 - 3_000))
def test_two_draws_in_three_fall_below_two_thirds_whatever_the_secret(secret, first):
    draws = np.array([draw(secret, key) for key in range(first, first + 3_000)])
    assert (draws < 2 / 3).mean() == pytest.approx(2 / 3, abs=0.04)
    assert (draws < 1 / 3).mean() == pytest.approx(1 / 3, abs=0.04)


def test_a_draw_never_changes_between_versions():
    """From: printf 12345 | openssl dgst -sha256 -hmac key"""
    assert draw(b"key", 12345) == 0xAB99A81F96D5 / 2**48


def test_without_a_secret_only_synthetic_data_has_draws(monkeypatch):
    monkeypatch.delenv(SECRET_VARIABLE, raising=False)
    assert list(draws_for([1, 2], wholly_synthetic=True).rounding_key) == ["public"] * 2
    assert draws_for([1, 2], wholly_synthetic=False).empty


def both_copies(built, table, key):
    return built(f"from {table}").merge(
        built(f"from release.{table}"), on=key, suffixes=("", "_released")
    )


def test_counts_go_to_the_nearer_multiple_two_times_in_three(demo):
    rows = both_copies(demo, "mortality_rates", RATE_KEY).query(
        "weighting == 'unweighted' and deaths >= 6 and deaths_released > 0"
    )
    change = rows.deaths_released - rows.deaths
    assert (change[rows.deaths % 3 == 0] == 0).all()
    for remainder, nearer, further in ((1, -1, 2), (2, 1, -2)):
        changes = change[rows.deaths % 3 == remainder]
        assert set(changes) == {nearer, further}
        assert (changes == nearer).mean() == pytest.approx(2 / 3, abs=0.04)


def test_every_interval_is_sound_and_large_groups_stay_sharp(demo):
    scores = audit.interval_scores(audit.Built(demo.path))
    assert len(scores) > 40 and (scores.intervals > 0).all()
    assert not scores[["miss the exact estimate", "make a finding"]].any(axis=None)
    rates = scores.loc[["mortality_rates.crude_rate", "mortality_rates.standardised_rate"]]
    assert (rates["median error"] < 0.005).all() and (rates["median widening"] < 1.15).all()
    is_rate = scores.index.str.match("mortality_rates|adjusted_rates|.*trends|.*verdicts")
    assert (scores["median error"][is_rate] < 0.03).all()
    # A difference near 0 has a large relative error, however well it is kept.
    is_difference = scores.index.str.contains("difference|fraction|change|slope")
    assert (scores["median error"][is_rate & ~is_difference] < 0.01).all()
    assert (scores["median error over the width"] < 0.06).all()


def test_a_release_claims_nothing_that_the_exact_figures_do_not(demo):
    gaps = both_copies(
        demo, "gap_verdicts", ["cohort", "weighting", "sex", "age_range", "variable", "level"]
    )
    claimed = gaps.is_clear_released.fillna(False)
    assert gaps.is_clear[claimed].all() and claimed.sum() > 0.9 * gaps.is_clear.sum()
    trends = both_copies(
        demo, "trend_verdicts", ["weighting", "sex", "age_range", "variable", "level", "measure"]
    )
    claims = trends[trends.verdict_released.isin(["widened", "narrowed", "rose", "fell"])]
    assert len(claims) and (claims.verdict == claims.verdict_released).all()


def test_to_the_nearest_5_a_count_under_8_is_blank(strained):
    rows = both_copies(strained, "linkage_rates", ["cohort", "variable", "level"])
    nearest = 5 * (rows.linked_deaths / 5).round()
    shown = rows.linked_deaths_released.notna()
    assert list(rows.linked_deaths_released[shown]) == list(nearest[shown])
    assert rows.linked_deaths[shown].min() == 8 and shown[nearest >= 10].mean() > 0.9


def test_the_strained_cohorts_intervals_are_sound_too(strained):
    scores = audit.interval_scores(audit.Built(strained.path)).sum()
    assert scores.intervals > 5_000
    assert scores["miss the exact estimate"] == scores["make a finding"] == 0


def test_a_weighted_total_that_equals_an_actual_count_has_its_rounding(demo):
    rows = demo("""
        select rates.deaths, linkage.actual_deaths, exact.actual_deaths % 3 as remainder
        from release.linkage_rates as linkage
        join linkage_rates as exact using (cohort, variable, level)
        join release.mortality_rates as rates
            on linkage.cohort = rates.cohort and linkage.level = rates.cause
        semi join weight_validation as weighted
            on (weighted.cohort, weighted.level) = (linkage.cohort, linkage.level)
            and weighted.weighting = rates.weighting
            and abs(weighted.weighted_deaths - exact.actual_deaths) < 1e-6
        where (weighting, sex, age_range, rates.variable) = ('w_age_cause', 'all', 'all', 'all')
        and linkage.variable in ('all', 'broad_cause')
    """)
    assert (rows.remainder > 0).sum() > 3 and list(rows.deaths) == list(rows.actual_deaths)


def test_no_gap_or_year_of_life_is_released_of_a_level_whose_deaths_are_not(strained):
    for table, column in (
        ("group_life_tables", "lx"),
        ("years_of_life", "years_lost"),
        ("gaps_by_cause", "gap"),
        ("cause_contributions", "contribution"),
        ("linkage_sensitivity", "rate_ratio"),
    ):
        shown = strained(f"""
            select own.{column} from release.{table} as own natural join (
                select cohort, weighting, sex, age_range, cause, variable, level
                from release.mortality_rates
                where (age_range, cause) = ('all', 'all') and deaths is null
            )
        """)
        assert len(shown) > 20 and shown[column].isna().all(), table
    bands = both_copies(
        strained,
        "group_life_tables",
        ["cohort", "weighting", "sex", "variable", "level", "age", "width"],
    )
    assert bands.mx_released[bands.deaths < 6].isna().all() and bands.mx_released.notna().any()


def test_the_same_people_are_rounded_alike_in_every_table(demo):
    copies = demo("""
        select linkage.linked_deaths, death_record_deaths, census_deaths, rates.deaths
        from release.linkage_rates as linkage
        join release.census_mortality_ratios using (cohort, variable, level)
        join release.mortality_rates as rates using (cohort, variable, level)
        where (weighting, sex, age_range, cause) = ('unweighted', 'all', 'all', 'all')
    """).dropna()
    assert len(copies) > 100
    assert (copies.linked_deaths == copies.death_record_deaths).all()
    assert (copies.census_deaths == copies.deaths).all()


def test_a_rate_its_interval_and_a_share_give_back_only_the_rounded_count(demo):
    rates = both_copies(demo, "mortality_rates", RATE_KEY)
    rates = rates.query("weighting == 'unweighted' and 6 <= deaths < 30 and deaths % 3 > 0")
    from_rate = rates.crude_rate_released * rates.person_years_released / 100_000
    assert from_rate.to_numpy() == pytest.approx(rates.deaths_released)
    widths = np.log(rates.crude_rate_high_released / rates.crude_rate_low_released)
    by_count = widths.groupby(rates.deaths_released)
    assert (rates.deaths.groupby(rates.deaths_released).nunique() > 1).all()
    assert (by_count.max() - by_count.min()).max() < 0.02, "no more than three figures allow"
    strata = demo("from release.linkage_strata where actual_deaths > linked_deaths")
    assert (strata.w_base * strata.linked_deaths).to_numpy() == pytest.approx(
        strata.actual_deaths.astype(float)
    )


def test_validation_follows_the_footnote_of_table_11(demo):
    rows = both_copies(demo, "weight_validation", ["cohort", "weighting", "variable", "level"])
    rows = rows.dropna(subset="weighted_deaths_released")
    expected = rows.weighted_deaths / rows.actual_deaths * rows.actual_deaths_released
    assert rows.weighted_deaths_released.to_numpy() == pytest.approx(
        expected.astype(float), abs=0.5001
    )


def test_released_figures_agree_with_each_other_and_so_show_no_rounding(demo):
    open_bands = demo("from release.smoothed_life_tables where width is null")
    assert (open_bands.mx_low * open_bands.ex).lt(1).all() and (
        open_bands.mx_high * open_bands.ex
    ).gt(1).all()
    assert (open_bands.mx * open_bands.ex).median() == pytest.approx(1, abs=0.008)
    assert list(open_bands.dx) == list(open_bands.lx)
    assert demo.one("select max(share) from release.subpopulation_life_tables") <= 1
    pairs = demo("from release.cross_classification where (cohort, variable) = (1996, 'ethnicity')")
    assert len(pairs) == 4 * 4


def test_each_tables_median_interval_is_under_a_quarter_wider_than_the_exact(demo):
    widths = audit.table_widths(audit.Built(demo.path))
    assert len(widths) > 25 and (widths < 1.25).all()


def test_a_note_denies_a_tipping_point_only_where_the_exact_table_has_none(demo):
    notes, false = false_notes(audit.Built(demo.path)).values()
    assert notes > 100 and false == 0


def test_the_roughness_of_a_smoothed_curve_gives_back_no_blank_count(demo):
    blanks, alone, with_roughness = smoothing_leak(audit.Built(demo.path)).values()
    assert blanks > 300 and with_roughness < alone + 0.03


def test_a_fitted_figure_is_the_exact_one_to_a_round_step_of_its_interval(demo):
    rows = both_copies(
        demo, "smoothed_rates", ["period", "population_group", "region", "sex", "age"]
    )
    # The step is at most 1.6 times a third of the way to the nearer limit.
    most = 1.6 * np.minimum(rows.mx - rows.mx_low, rows.mx_high - rows.mx) / 3
    assert ((rows.mx_released - rows.mx).abs() <= most / 2).all()
    assert (rows.mx_low - rows.mx_low_released).between(-1e-12, most).all()
    assert (rows.mx_high_released - rows.mx_high).between(-1e-12, most).all()


def test_a_life_tables_columns_follow_from_its_released_rates_until_a_blank_band(demo):
    rows = demo("from release.life_tables where source = 'counts' order by all")
    tables = [table for _, table in rows.groupby(["period", "population_group", "region", "sex"])]
    for table in tables:
        known = table[table.mx.isna().cumsum() == 0].iloc[:-1]
        if len(known) > 1:
            expected = life_table(known.mx.to_numpy(), known.age.to_numpy(), known.ax.to_numpy())
            assert known.lx.to_numpy() == pytest.approx(expected["lx"], rel=0.005)
        assert table.lx[table.mx.isna().cumsum().shift(1) > 0].isna().all()
    assert rows.lx.count() > 500 and rows.lx.isna().any()


def test_the_parts_of_a_released_gap_are_near_the_exact_parts(demo):
    key = ["comparison", "source", "sex", "breakdown", "period", "level"]
    rows = both_copies(
        demo, "life_expectancy_gaps", [*key, "reference_period", "reference_level", "age"]
    )
    rows = rows[rows.source == "counts"].dropna(subset="contribution_released")
    assert len(rows) > 500 and (rows.gap_released - rows.gap).abs().median() < 0.05
    # The rounding is unbiased, so it adds noise to the parts and does not shrink them.
    assert np.polyfit(rows.contribution, rows.contribution_released, 1) == pytest.approx(
        [1, 0], abs=0.02
    )
    assert rows.contribution.corr(rows.contribution_released) > 0.95


def test_a_warnings_message_is_withheld(strained):
    assert strained.one("select count(message) from build_warnings") > 0
    assert strained.one("select count(kind) from release.build_warnings") > 0
    assert strained.one("select count(message) from release.build_warnings") == 0


def test_a_column_with_no_rule_is_withheld(demo):
    assert demo.one("select count(p_value) from gap_verdicts") > 0
    assert demo.one("select count(p_value) from release.gap_verdicts") == 0
    assert demo.one("select input_checksums is null from release.build_info")
