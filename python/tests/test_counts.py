"""Rates and life tables from tables of counts, against hand calculations."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf

from designs import counts

# The WHO standard's weights at 25-44 and at 45-64.
YOUNGER, OLDER = 7930 + 7610 + 7150 + 6590, 6040 + 5370 + 4550 + 3720


def rates(built, period, variable="all", sex="all", age_range="all", cause="all"):
    return built(f"""
        from mortality_rates where weighting = 'registered' and cohort = {period}
        and (variable, sex, age_range, cause) = ('{variable}', '{sex}', '{age_range}', '{cause}')
    """).set_index("level")


def life_table(built, period, condition="true"):
    query = f"from life_tables where period = {period} and sex = 'male' and {condition}"
    return built(query).set_index("age")


def test_totals_beside_their_parts_are_counted_once(designs):
    whole = rates(designs, 1801).loc["all"]
    assert (whole.deaths, whole.person_years) == (86, 8000)
    assert rates(designs, 1801, sex="male").deaths["all"] == 43
    assert rates(designs, 1801, cause="cancer").deaths["all"] == 30
    assert life_table(designs, 1801).mx.tolist() == pytest.approx([7 / 2000, 36 / 2000])


def test_each_cause_has_the_person_years_of_its_cell_once(designs):
    cancer = rates(designs, 1801, "education", cause="cancer")
    assert cancer.person_years.to_dict() == {"degree": 4000, "no_diploma": 4000, "all": 8000}
    assert cancer.rate_ratio["no_diploma"] == pytest.approx(2)


def test_only_the_causes_that_are_listed_have_rates(designs):
    causes = designs("select distinct cause from mortality_rates where cohort = 1801")
    assert set(causes.cause) == {"all", "cancer", "cardiovascular"}
    assert set(designs("select cause from mortality_rates where cohort = 1804").cause) == {"all"}


def test_every_comparison_of_levels(designs):
    row = rates(designs, 1801, "education").loc["no_diploma"]
    own, reference = (
        100 * (YOUNGER * younger + OLDER * older) / (YOUNGER + OLDER)
        for younger, older in ((4, 24), (3, 12))
    )
    assert row.standardised_rate == pytest.approx(own)
    assert row.rate_difference == pytest.approx(own - reference)
    assert row.smr == pytest.approx(56 / 43)
    assert row.attributable_fraction == pytest.approx(26 / 86)
    index = "from inequality_indices where (cohort, sex, age_range, cause, method)"
    sii = designs.one(f"select sii {index} = (1801, 'all', 'all', 'all', 'linear')")
    assert sii == pytest.approx(2 * (own - reference))


def test_a_poisson_regression_is_the_usual_one(designs):
    cells = pd.concat(counts()).query("period == 1801 and sex != 'all'")
    cells = cells.astype({"deaths": float}).groupby(["sex", "age", "education"], as_index=False)
    cells = cells.agg({"deaths": "sum", "person_years": "max"})
    family = sm.families.Poisson()
    fit = smf.glm(
        "deaths ~ education + age + sex", cells, exposure=cells.person_years, family=family
    ).fit()
    found = designs("from regression_ratios where cohort = 1801 and level = 'no_diploma'")
    found = found.set_index("analysis")
    limits = np.exp(fit.conf_int().loc["education[T.no_diploma]"])
    assert found.loc["education", ["ratio_low", "ratio_high"]].tolist() == pytest.approx(
        list(limits)
    )
    assert found.ratio["cancer"] == pytest.approx(2)
    assert "cut a band" in found.note["cut"] and pd.isna(found.ratio["cut"])


def test_coarser_bands_take_the_weight_of_all_their_ages(designs):
    weights = np.array([8220 + 7930, 7610 + 7150, 6590 + OLDER + 2960 + 2210 + 1520, 910 + 630])
    row = rates(designs, 1802).loc["all"]
    influences = 1e5 * weights / weights.sum() / [1000, 1000, 1000, 2000]
    assert row.standardised_rate == pytest.approx(influences @ [1, 2, 30, 400])


def test_an_age_range_that_cuts_a_band_has_no_rate(designs):
    row = rates(designs, 1802, age_range="25-64").loc["all"]
    assert pd.isna(row.deaths) and pd.isna(row.standardised_rate) and "cuts a band" in row.note


def test_deaths_of_unknown_age_are_shared_out(designs):
    assert rates(designs, 1803).deaths["all"] == pytest.approx(110)
    row = rates(designs, 1803, age_range="25-64").loc["all"]
    assert row.deaths == pytest.approx(44) and "unknown age" in row.note
    table = life_table(designs, 1803)
    assert table.mx[65] == pytest.approx(0.066) and "unknown age" in table.note[65]


def test_a_suppressed_or_absent_cell_nulls_only_what_rests_on_it(designs):
    whole = rates(designs, 1804, "education")
    assert whole.standardised_rate.notna().to_dict() == {
        "degree": True,
        "high_school": False,
        "no_diploma": False,
        "all": False,
    }
    assert whole.smr.isna().all() and whole.note.str.contains("suppressed or absent").all()
    working_ages = rates(designs, 1804, "education", age_range="25-64")
    assert working_ages.rate_ratio["high_school"] == pytest.approx(
        (YOUNGER * 10 + OLDER * 60) / (YOUNGER * 10 + OLDER * 30)
    )
    assert pd.isna(working_ages.crude_rate["no_diploma"])
    for table in ("inequality_indices", "regression_ratios"):
        notes = designs(f"from {table} where cohort = 1804").filter(regex="^(sii|ratio|note)$")
        assert notes.iloc[:, 0].isna().all() and notes.note.notna().all()
    assert "Some cells of the counts have no row" in designs.log


def test_a_suppressed_cause_leaves_the_other_causes_and_a_given_total(designs):
    deaths = {
        cause: rates(designs, 1809, cause=cause).deaths["all"]
        for cause in ("all", "cardiovascular", "injury")
    }
    assert deaths == pytest.approx({"all": 30, "cardiovascular": 12, "injury": np.nan}, nan_ok=True)


def test_one_cause_is_not_taken_for_all_where_other_rows_give_all(designs):
    assert rates(designs, 1811).deaths["all"] == 60
    assert pd.isna(rates(designs, 1811, sex="male", cause="cancer").deaths["all"])
    both = designs("select mx from life_tables where period = 1811 and sex = 'all' order by age")
    assert both.mx.tolist() == pytest.approx([0.01, 0.02])


def test_a_cause_that_other_tables_have_is_unknown_where_its_row_is_absent(designs):
    cancer = rates(designs, 1812, "region", cause="cancer").deaths
    assert cancer["East"] == 8 and pd.isna(cancer["West"])
    assert rates(designs, 1812, "region").deaths["West"] == 30


def test_a_level_that_is_given_only_for_both_sexes_keeps_its_place(designs):
    assert rates(designs, 1813, "region").deaths.to_dict() == {"East": 60, "West": 10, "all": 70}


def test_a_level_named_like_a_total_is_in_no_sum(designs):
    assert rates(designs, 1814, "region").deaths.to_dict() == {"East": 30, "all": 30}


def test_a_table_that_stops_at_74_has_no_life_expectancy(designs):
    table = life_table(designs, 1805)
    assert table.ex.isna().all() and table.note.str.contains("stops at age 74").all()
    assert "only ages 0-74" in rates(designs, 1805).note["all"]
    assert table.width[74] == 1 and table.lx[74] == pytest.approx(life_table(designs, 1810).lx[74])
    assert life_table(designs, 1810).ex.notna().all()


def test_empty_oldest_ages_are_gathered_into_the_open_band(designs):
    table = life_table(designs, 1806)
    assert table.index.tolist() == [0, 85, 90]
    assert table.ex[90] == pytest.approx(10 / 5) and "gathered" in table.note[90]


def test_a_total_under_another_name_is_in_no_sum_but_keeps_its_life_table(designs):
    by_region = rates(designs, 1807, "region")
    assert by_region.deaths.to_dict() == {"North": 100, "South": 300, "all": 400}
    assert len(life_table(designs, 1807, "region = 'Whole land'")) == 3
    assert 'The region "Whole land"' in designs.log


def test_population_groups_have_a_gap_though_there_is_no_total(designs):
    gap = designs.one("from life_expectancy_gaps where period = 1808 and comparison = 'groups'")
    assert (gap.level, gap.reference_level) == ("few", "many")
    assert gap.gap == pytest.approx(50 - 80)


def test_every_portuguese_table_has_a_life_expectancy(designs, reference):
    e0 = designs("from life_tables where period > 1900 and age = 0 and sex <> 'all'")
    assert len(e0) == e0.ex.count() == 152
    assert e0.query("period == 2015 and sex == 'male'").ex.item() == pytest.approx(78.0, abs=0.05)


def test_a_ranked_middle_level_with_half_the_people_is_not_taken_for_a_total(designs):
    total = designs.one("""
        from mortality_rates where cohort = 1815
        and (sex, age_range, cause, variable) = ('male', 'all', 'all', 'all')
    """)
    assert (total.deaths, total.person_years) == (800, 120_000)
