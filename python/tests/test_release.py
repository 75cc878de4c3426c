"""The rounding, and the files that leave the lab."""

import codecs

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from census_mortality.release.draws import draw
from harness import AWKWARD_LABELS, SECRET, Built, cli

RATE_KEY = ["cohort", "weighting", "sex", "age_range", "cause", "variable", "level"]


@given(st.binary(min_size=1), st.integers(0, 2**31 - 3_000))
def test_two_draws_in_three_fall_below_two_thirds_whatever_the_secret(secret, first):
    draws = np.array([draw(secret, key) for key in range(first, first + 3_000)])
    assert (draws < 2 / 3).mean() == pytest.approx(2 / 3, abs=0.04)
    assert (draws < 1 / 3).mean() == pytest.approx(1 / 3, abs=0.04)


def test_a_draw_never_changes_between_versions():
    """From: printf 12345 | openssl dgst -sha256 -hmac key"""
    assert draw(b"key", 12345) == 0xAB99A81F96D5 / 2**48


def both_copies(built, table, key):
    return built(f"from {table}").merge(
        built(f"from release.{table}"), on=key, suffixes=("", "_released")
    )


def test_counts_go_to_the_nearer_multiple_two_times_in_three(demo):
    rows = both_copies(demo, "mortality_rates", RATE_KEY).query(
        "weighting == 'unweighted' and deaths >= 6"
    )
    change = rows.deaths_released - rows.deaths
    assert (change[rows.deaths % 3 == 0] == 0).all()
    for remainder, nearer, further in ((1, -1, 2), (2, 1, -2)):
        changes = change[rows.deaths % 3 == remainder]
        assert set(changes) == {nearer, further}
        assert (changes == nearer).mean() == pytest.approx(2 / 3, abs=0.04)


@pytest.mark.parametrize(
    ("table", "column", "key"),
    [
        ("group_life_tables", "ex", "cohort weighting sex variable level age"),
        ("years_of_life", "standardised_years_lost", " ".join(RATE_KEY)),
        ("gaps_by_cause", "contribution", "cohort weighting sex variable level age cause"),
        ("cause_contributions", "contribution", "cohort weighting sex variable level cause"),
        ("summary_measures", "estimate", f"{' '.join(RATE_KEY[:-1])} outcome measure"),
        ("inequality_trends", "change", f"{' '.join(RATE_KEY[1:])} measure"),
        (
            "linkage_sensitivity",
            "rate_ratio",
            "cohort sex age_range variable level assumption value",
        ),
        ("regional_coefficients", "coefficient", "cohort region term level"),
        ("abridged_life_tables", "ex", "source period population_group region sex age"),
    ],
)
def test_a_released_gap_is_coarse_and_near_the_exact_one(demo, table, column, key):
    rows = both_copies(demo, table, key.split()).dropna(subset=[column, f"{column}_released"])
    shown, width = rows[f"{column}_released"], rows[f"{column}_high"] - rows[f"{column}_low"]
    assert len(rows) > 40
    assert shown.to_numpy() == pytest.approx([float(f"{value:.3g}") for value in shown])
    assert ((shown - rows[column]).abs() / width).median() < 0.1
    reach = rows[f"{column}_high_released"] - rows[f"{column}_low_released"]
    assert 0.95 < (reach / width).median() < 1.3


def test_no_gap_or_year_of_life_is_released_of_a_level_whose_deaths_are_not(strained):
    for table, column in (
        ("group_life_tables", "lx"),
        ("years_of_life", "years_lost"),
        ("gaps_by_cause", "gap"),
        ("cause_contributions", "contribution"),
        ("linkage_sensitivity", "rate_ratio"),
    ):
        shown = strained(f"""
            select own.{column} from release.{table} as own join (
                from release.mortality_rates
                where (age_range, cause) = ('all', 'all') and deaths is null
            ) using (cohort, weighting, sex, variable, level)
        """)
        assert len(shown) > 100 and shown[column].isna().all(), table
    bands = both_copies(
        strained, "group_life_tables", ["cohort", "weighting", "sex", "variable", "level", "age"]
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
    counts = np.arange(3, 40)
    widths = np.log(stats.gamma.ppf(0.975, counts + 1) / stats.gamma.ppf(0.025, counts))
    seen = np.log(rates.crude_rate_high_released / rates.crude_rate_low_released).to_numpy()
    from_width = counts[np.abs(seen[:, None] - widths).argmin(axis=1)]
    assert (
        np.abs(from_width - rates.deaths_released).mean()
        < np.abs(from_width - rates.deaths).mean() / 3
    )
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


@pytest.mark.parametrize(
    ("table", "key", "figure"),
    [
        ("mortality_rates", RATE_KEY, "rate_ratio"),
        ("inequality_indices", [*RATE_KEY[:-1], "method"], "sii"),
        ("inequality_indices", [*RATE_KEY[:-1], "method"], "rii"),
        ("bias_adjusted_ratios", ["analysis", "cohort", "adjustment", "level"], "ratio"),
        (
            "regional_inequalities",
            ["cohort", "region", "variable", "level", "method"],
            "rate_ratio",
        ),
        ("smoothed_rates", ["period", "population_group", "region", "sex", "age"], "mx"),
        ("life_tables", ["source", "period", "population_group", "region", "sex", "age"], "ex"),
    ],
)
def test_a_released_estimate_stays_within_the_exact_interval_and_its_own(demo, table, key, figure):
    rows = both_copies(demo, table, key).dropna(subset=[f"{figure}_low", f"{figure}_low_released"])
    released = rows[f"{figure}_released"]
    assert len(rows) > 200
    low, high = rows[f"{figure}_low_released"], rows[f"{figure}_high_released"]
    # A linear RII may have no upper limit, and then says so.
    is_unbounded = rows.note.str.contains("no upper limit", na=False) if figure == "rii" else False
    assert released.between(low, high.mask(high.isna() & is_unbounded, float("inf"))).all()
    assert released.between(rows[f"{figure}_low"], rows[f"{figure}_high"]).mean() > 0.99


def test_released_figures_agree_with_each_other_and_so_show_no_rounding(demo):
    open_bands = demo("from release.smoothed_life_tables where width is null")
    assert (open_bands.mx * open_bands.ex).to_numpy() == pytest.approx(1, abs=0.008)
    assert list(open_bands.dx) == list(open_bands.lx)
    assert demo.one("select max(share) from release.subpopulation_life_tables") <= 1
    pairs = demo("from release.cross_classification where (cohort, variable) = (1996, 'ethnicity')")
    assert len(pairs) == 4 * 4


def test_a_column_with_no_rule_is_withheld(demo):
    assert demo.one("select count(message) from build_warnings where topic = 'release'") == 1
    assert demo.one("select count(message) from release.build_warnings") == 0
    assert demo.one("select input_checksums is null from release.build_info")


@pytest.fixture(scope="module")
def released(nhanes):
    cli("release", nhanes.path, "--out", nhanes.path.parent / "release")
    return nhanes.path.parent / "release"


def test_the_secret_reaches_no_file_and_no_output(nhanes, released):
    assert SECRET not in nhanes.log
    files = [path for path in nhanes.path.parent.rglob("*") if path.is_file()]
    assert {".log", ".sql", ".duckdb", ".html"} <= {path.suffix for path in files}
    assert not [path for path in files if SECRET.encode() in path.read_bytes()]


def test_csv_files_are_safe_for_excel(released):
    path = released / "mortality_rates.csv"
    assert path.read_bytes().startswith(codecs.BOM_UTF8)
    assert {"'=1+1", AWKWARD_LABELS[2]} <= set(pd.read_csv(path, encoding="utf-8-sig").level)
    assert len((released / "smoothed_rates.csv").read_text(encoding="utf-8").splitlines()) == 1


def test_labels_stay_text_in_the_workbook(released):
    book = openpyxl.load_workbook(released / "census_mortality_release.xlsx", read_only=True)
    cells = {(cell.value, cell.data_type) for row in book["mortality_rates"].rows for cell in row}
    assert {(label, "s") for label in AWKWARD_LABELS} <= cells
    assert "data_dictionary" in book.sheetnames
    book.close()


def test_the_released_database_has_the_release_alone_and_describes_it(nhanes, released):
    safe = Built(released / "census_mortality_release.duckdb")
    columns = safe("from duckdb_columns() where not internal and table_name <> 'data_dictionary'")
    assert set(columns.schema_name) == {"main"} and columns.comment.notna().all()
    assert not {"census_id", "death_id"} & set(columns.column_name)
    assert len(safe("from data_dictionary")) == len(columns)
    pd.testing.assert_frame_equal(
        safe("from mortality_rates"), nhanes("from release.mortality_rates")
    )
