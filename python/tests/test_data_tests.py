"""Each dbt data test is seen to fail, on a null and on a missing row."""

import shutil

import duckdb
import pytest

from harness import PROJECT

TOTAL = "(variable, sex, age_range, cause, weighting) = ('all', 'all', 'all', 'all', 'w_base')"
SURVEYED, REGISTERED = (TOTAL.replace("w_base", name) for name in ("survey", "registered"))
# Each test, with a table that it guards, a column to spoil, and which row.
GUARDED = [
    ("deaths_are_conserved", "death_weights", "w_age_dep", "linked"),
    ("deaths_are_conserved", "death_weights", "w_raked", "not linked"),
    ("strata_are_conserved", "death_weights", "w_base", "linked"),
    ("strata_are_conserved", "linkage_strata", "w_base", "true"),
    ("scaling_cells_are_conserved", "death_weights", "w_age_cause", "linked"),
    ("census_is_conserved", "cohort_weights", "w_age_eth", "not died"),
    ("rates_hold_the_weighted_deaths", "mortality_rates", "deaths", TOTAL),
    ("rates_hold_the_census_time", "mortality_rates", "person_years", TOTAL),
    ("rates_hold_the_follow_up_file", "mortality_rates", "deaths", SURVEYED),
    ("rates_hold_the_follow_up_file", "mortality_rates", "person_years", SURVEYED),
    ("rates_hold_the_counts", "mortality_rates", "deaths", REGISTERED),
    ("rates_hold_the_counts", "mortality_rates", "person_years", REGISTERED),
    ("levels_sum_to_their_total", "mortality_rates", "person_years", "level = 'pacific'"),
    ("rate_intervals_hold_their_estimates", "mortality_rates", "smr_low", "level = 'maori'"),
    ("rate_intervals_hold_their_estimates", "inequality_indices", "sii", "note is null"),
    ("rate_intervals_hold_their_estimates", "regression_ratios", "ratio", "note is null"),
    ("bias_intervals_hold_their_estimates", "bias_adjusted_ratios", "ratio", "note is null"),
    ("rate_intervals_hold_their_estimates", "inequality_indices", "rii_high", "note is null"),
    (
        "rate_intervals_hold_their_estimates",
        "mortality_rates",
        "attributable_fraction_low",
        "level = 'maori'",
    ),
    ("bias_intervals_hold_their_estimates", "bias_adjusted_ratios", "rii_high", "note is null"),
    (
        "bias_intervals_hold_their_estimates",
        "census_mortality_ratios",
        "weighted_ratio",
        "note is null",
    ),
    ("causes_sum_to_their_gap", "gaps_by_cause", "contribution", "contribution < -0.01"),
    ("causes_sum_to_their_gap", "cause_contributions", "contribution", "cause = 'all'"),
    ("gap_intervals_hold_their_estimates", "group_life_tables", "ex_low", "note is null"),
    ("gap_intervals_hold_their_estimates", "years_of_life", "years_lost", "true"),
    ("gap_intervals_hold_their_estimates", "cause_contributions", "contribution_high", "true"),
    ("gap_intervals_hold_their_estimates", "summary_measures", "estimate", "note is null"),
    ("trends_are_whole", "inequality_trends", "change", "note is null and measure = 'rate_ratio'"),
    ("trends_are_whole", "inequality_trends", "slope_per_year", "note is null and level <> 'all'"),
    (
        "rate_intervals_hold_their_estimates",
        "adjusted_rates",
        "rate_ratio",
        "level = 'maori' and note is null",
    ),
    ("verdicts_follow_their_figures", "gap_verdicts", "is_clear", "true"),
    (
        "verdicts_follow_their_figures",
        "gap_verdicts",
        "standardised_rate",
        "is_clear and level = 'maori'",
    ),
    ("verdicts_follow_their_figures", "trend_verdicts", "verdict", "verdict = 'widened'"),
    *(
        ("bi_rows_add_up", f"bi.{table}", column, "level = 'pacific'")
        for table in ("rates", "rates_by_sex", "rates_by_cause", "linkage")
        for column in ("deaths", "adds_up")
    ),
    ("bi_rows_add_up", "bi.rates", "note", "not adds_up"),
    *(
        ("bi_figures_equal_their_sources", f"bi.{table}", column, f"level = '{level}'")
        for table, column, level in (
            ("rates", "ratio_high", "maori"),
            ("rates_by_sex", "rate", "10"),
            ("rates_by_cause", "difference", "low"),
            ("life_expectancy", "years", "non_maori"),
            ("life_expectancy", "years_low", "10"),
            ("gap_causes", "share", "pacific"),
            ("trends", "last_value", "low"),
            ("linkage", "linked_share", "rural"),
        )
    ),
    ("sensitivity_starts_from_the_ratio", "linkage_sensitivity", "rate_ratio", "value = 1"),
    ("abridged_tables_keep_their_survivors", "abridged_life_tables", "ex", "age = 50"),
    ("regions_have_their_coefficients", "regional_coefficients", "coefficient", "true"),
    ("both_codings_count_every_linked_death", "census_mortality_ratios", "census_deaths", "true"),
    ("life_tables_are_coherent", "life_tables", "dx", "sex = 'male' and note is null"),
    ("groups_average_to_the_official_rate", "subpopulation_life_tables", "mx", "age = 50"),
    ("contributions_sum_to_the_gap", "life_expectancy_gaps", "contribution", "age = 60"),
    ("smoothed_intervals_hold_their_estimates", "smoothed_rates", "mx", "true"),
    ("smoothed_intervals_hold_their_estimates", "smoothed_life_tables", "ex_low", "true"),
    ("regional_estimates_are_whole", "regional_inequalities", "rate_ratio", "level = 'all'"),
    ("only_converged_fits_have_estimates", "model_diagnostics", "ess_min", "true"),
    (
        "released_counts_match_their_originals",
        "release.linkage_rates",
        "linked_deaths",
        "level = 'all'",
    ),
    ("released_counts_match_their_originals", "release.mortality_rates", "deaths", TOTAL),
    (
        "released_intervals_hold_the_exact",
        "release.mortality_rates",
        "standardised_rate_low",
        TOTAL,
    ),
]
LEAKS = [
    ("released_counts_are_rounded", "update release.pooled_cells set linked_deaths = 7"),
    ("released_counts_are_rounded", "update release.bi_rates set death_records = 7"),
    ("released_counts_are_rounded", "update release.regional_exclusions set people = 3"),
    (
        "released_counts_match_their_originals",
        "update release.mortality_rates set crude_rate = 1 where deaths is null",
    ),
    (
        "released_counts_match_their_originals",
        "update release.mortality_rates set deaths = 6 where deaths is null",
    ),
    ("released_intervals_hold_the_exact", "update release.life_tables set ex_high = ex - 0.2"),
    (
        "released_intervals_hold_the_exact",
        """update release.regression_ratios set ratio_low = 1.001
        where ratio_low < 1 and (analysis, cohort, level) in
        (select (analysis, cohort, level) from main.regression_ratios where ratio > 1.01)""",
    ),
]
# These models have no table, so the null is put in what they read.
NULLS_IN_EPHEMERAL = {
    "people_cells": "update work.death_cells set sex = null",
    "further_deaths": """insert into work.cause_members by name
        select 0 as banding, cause, broad_cause, cause_class, age from work.death_cells
        where is_followed and weighting = 'w_base' limit 1""",
}


@pytest.fixture(scope="module")
def fails_after(demo, folder):
    with duckdb.connect(shutil.copy(demo.path, folder)) as connection:

        def spoil_and_test(test, change):
            [path] = (demo.path.parent / "target/compiled").rglob(f"{test}.sql")
            connection.begin()
            try:
                assert connection.execute(change).fetchall()[0][0] > 0
                return connection.execute(path.read_text(encoding="utf-8")).fetchall()
            finally:
                connection.rollback()

        yield spoil_and_test


@pytest.mark.parametrize(("test", "table", "column", "condition"), GUARDED)
def test_a_null_and_a_missing_row_each_fail(fails_after, test, table, column, condition):
    one_row = f"rowid = (select max(rowid) from {table} where {condition})"
    assert fails_after(test, f"update {table} set {column} = null where {one_row}")
    assert fails_after(test, f"delete from {table} where {one_row}")


@pytest.mark.parametrize(("test", "change"), LEAKS)
def test_a_leak_fails(fails_after, test, change):
    assert fails_after(test, change)


def test_a_null_key_a_repeated_key_and_a_missing_parent_each_fail(manifest, fails_after):
    tests = [node for node in manifest["nodes"].values() if node["name"].endswith("_has_its_key")]
    assert len(tests) > 15
    for test in tests:
        name, arguments = test["name"], test["test_metadata"]["kwargs"]
        table = name.removesuffix("_has_its_key")
        if table in NULLS_IN_EPHEMERAL:
            assert fails_after(name, NULLS_IN_EPHEMERAL[table])
            continue
        nulls = fails_after(name, f"insert into work.{table} default values")
        assert ("has a null in its key",) in nulls, name
        parents = arguments.get("listed_in", {})
        columns = {*arguments["key"], *(column for key in parents.values() for column in key)}
        made_up = ", ".join(f"-9 as {column}" for column in columns)
        found = fails_after(
            name, f"insert into work.{table} by name select {made_up} from range(2)"
        )
        expected = {f"is not in {parent}" for parent in parents}
        expected |= {"repeats a key"} if arguments.get("is_unique", True) else set()
        assert {problem for (problem,) in found} == expected, name


def test_settings_must_have_one_row(fails_after):
    assert fails_after("has_one_row_settings_", "delete from work.settings")
    assert fails_after("has_one_row_settings_", "insert into work.settings from work.settings")


def test_no_data_test_is_left_out():
    written = {path.stem for path in (PROJECT / "tests").glob("*/*.sql")}
    written -= {path.stem for path in (PROJECT / "tests/generic").iterdir()}
    assert written == {case[0] for case in GUARDED + LEAKS}
