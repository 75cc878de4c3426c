"""Two releases whose inputs differ only in the deaths of lone and very old people."""

import pytest

from benchmarks import audit
from benchmarks.audit import persons, twins
from harness import SECRET, command

pytestmark = pytest.mark.slow
SEED = 3
COHORTS = dict(zip(twins.CASES, range(twins.FIRST_COHORT, 9999), strict=False))
TOTAL = "(weighting, sex, cause) = ('unweighted', 'all', 'all')"


@pytest.fixture(scope="module")
def pair(folder):
    built = []
    for dies in (False, True):
        inputs, out = twins.write_twin(folder / str(dies), dies, SEED), folder / f"{dies}.duckdb"
        command("build", inputs, "--out", out, CENSUS_MORTALITY_SECRET=SECRET)
        built.append(audit.Built(out))
    return built


def test_no_row_label_age_note_or_blank_shows_a_death(pair):
    changed = persons.changed_rows(*pair)
    assert not {table: rows[:4] for table, rows in changed.items() if rows}
    assert sum(shape.total() for shape in persons.shapes(pair[0]).values()) > 50_000


def test_the_exact_tables_do_show_those_deaths(pair):
    ages = f"""
        select ages from mortality_rates where {TOTAL} and (variable, age_range) = ('all', 'all')
        and cohort = {COHORTS["a man of 90, among people under 80"]}
    """
    assert [built(ages).ages[0] for built in pair] == ["66-93", "66-90"]
    released = ages.replace("from ", "from release.")
    assert [built(released).ages[0] for built in pair] == ["66-93", "66-93"]


def test_no_word_of_the_report_shows_a_death(pair):
    living, dead = (persons.report_words(built.path) for built in pair)
    assert len(living) > 200 and living == dead


def test_no_two_shown_counts_differ_by_a_few_people(pair):
    found = persons.near_pairs(pair[1], twins.census_of(True, SEED), twins.YEARS)
    assert set(found.values()) == {0}


@pytest.mark.parametrize(
    ("case", "narrow", "wide"),
    [
        (1, "level = 'town' and sex = 'all'", "level = 'coast' and sex = 'all'"),
        (2, "level = 'camp' and sex = 'male'", "level = 'camp' and sex = 'all'"),
        (3, "variable = 'all' and age_range = '25-64'", "variable = 'all' and age_range = 'all'"),
    ],
)
def test_the_narrower_of_two_near_rows_is_blank_and_the_wider_is_not(pair, case, narrow, wide):
    for first in (twins.FIRST_COHORT, twins.FIRST_COHORT + 20):
        rows = f"from release.mortality_rates where cohort = {first + case} and cause = 'all'"
        blank, shown = (pair[1](f"{rows} and {which}").deaths for which in (narrow, wide))
        assert len(blank) and blank.isna().all() and len(shown) and shown.notna().all()


def test_no_death_doubles_a_released_rate_though_one_doubles_an_exact_rate(pair):
    assert persons.largest_change(*pair) < 1.1
    old = f"""
        select standardised_rate from mortality_rates where {TOTAL} and age_range = 'all'
        and level = 'camp' and cohort = {COHORTS["the one person over 84 in a camp"]}
    """.replace("'all', 'all')", "'male', 'all')")
    living, dead = (built(old).standardised_rate[0] for built in pair)
    assert dead > 2 * living
    assert pair[1](old.replace("from ", "from release.")).standardised_rate.isna().all()


def test_no_trend_is_released_whose_cohorts_one_death_would_make_unlike(pair):
    trend = """inequality_trends where weighting = 'w_age_eth' and measure = 'crude_rate'
        and (sex, age_range, cause, variable) = ('all', 'all', 'all', 'all')"""
    assert [built(f"from {trend}").change.count() for built in pair] == [1, 0]
    assert [list(built(f"from release.{trend}").change.isna()) for built in pair] == [[True]] * 2
