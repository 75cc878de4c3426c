"""The occupational class paper's analyses, on cohorts made to have its figures."""

import math

import duckdb
import numpy as np
import pytest

from harness import build, in_place

# Table 2: people, linked deaths and odds ratio of classes 1 to 6, at ages 25-44 and 45-64.
TABLE_2 = {
    1: [
        (42_435, 66, 1),
        (50_619, 90, 1.08),
        (87_087, 123, 0.91),
        (86_682, 147, 1.14),
        (74_835, 171, 1.44),
        (27_801, 63, 1.47),
    ],
    2: [
        (22_557, 174, 1),
        (28_305, 213, 1.02),
        (44_001, 375, 1.17),
        (41_829, 381, 1.17),
        (36_855, 456, 1.49),
        (14_526, 192, 1.48),
    ],
}
INACTIVE = {1: ((2, 2, 5, 11, 12, 12), 2.77), 2: ((10, 13, 15, 21, 25, 16), 2.35)}
LINKAGE, CODING, SELECTION, UNEVEN = 3, 4, 5, 6
SCORES = {1: 70, 2: 69.9, 3: 50, 4: 45, 5: 30, 6: 29}


@pytest.fixture(scope="module")
def built(folder):
    census, deaths = [], []

    def add(cohort, level, n, on_record=None, years=2, linked=True):
        person = {"cohort": cohort, "sex": "male", "n": n, "census_id": len(census)}
        census.append(person | {"age": 40, "nzsei": SCORES.get(level)})
        if on_record:
            link = {"census_id": person["census_id"] if linked else None}
            death = {"age_at_census": 40, "occupation_class": on_record, "years_to_death": years}
            deaths.append(person | link | death)

    for cohort, classes in TABLE_2.items():
        for level, (people, died, _) in enumerate(classes, 1):
            add(cohort, level, people - died)
            add(cohort, level, died, level)
    for level, linked, unlinked in ((1, 100, 25), (6, 152, 48)):
        add(LINKAGE, level, 100_000 - unlinked)
        add(LINKAGE, level, linked, level)
        add(LINKAGE, level, unlinked, level, linked=False)
    for level, on_record, n in ((1, 1, 240), (None, 1, 147), (2, 2, 100)):
        add(CODING, level, 10_000)
        add(CODING, level, n, on_record)
    for level, early, late in ((1, 10, 20), (6, 90, 30)):
        add(SELECTION, level, 1_000)
        add(SELECTION, level, early, level, years=0.5)
        add(SELECTION, level, late, level)
    for level, on_record, linked, unlinked in ((6, 6, 420, 280), (6, 1, 255, 45), (1, 1, 595, 105)):
        add(UNEVEN, level, 10_000)
        add(UNEVEN, level, linked, on_record)
        add(UNEVEN, level, unlinked, on_record, linked=False)
    inactivity = [
        {
            "analysis": f"a{cohort}",
            "level": level,
            "share_inactive": percent / 100,
            "relative_risk": risk,
        }
        for cohort, (percents, risk) in INACTIVE.items()
        for level, percent in enumerate(percents, 1)
    ]
    return build(
        folder,
        "+tag:bias",
        census=census,
        deaths=deaths,
        cohorts=[{"cohort": cohort, "follow_up_years": 3} for cohort in range(1, 7)],
        regressions="""analysis,model,exposure,follow_up_from
            a1,logistic,occupation_class,0
            a2,logistic,occupation_class,1""",
        inactivity=inactivity,
    )


def adjusted(built, cohort, level, analysis="a1"):
    rows = built(
        "from bias_adjusted_ratios "
        f"where (cohort, analysis, level) = ({cohort}, '{analysis}', '{level}')"
    )
    return rows.set_index("adjustment")


@pytest.fixture(scope="module")
def on_the_papers_ratios(built, folder):
    """The paper's ratios are adjusted for age, which its table doesn't give. So they are put in
    the place of the fitted ones, and the project's own SQL goes on from there."""
    with duckdb.connect(built.path) as connection:
        for cohort, classes in TABLE_2.items():
            for level, (_, _, ratio) in enumerate(classes, 1):
                chosen = f"cohort = {cohort} and level = '{level}' and fit = 'linked'"
                connection.execute(f"update work.int_bias__fits set ratio = {ratio} where {chosen}")
    settings = {"data_dir": str(folder / "inputs")}
    in_place(
        built.path,
        "run",
        "--select",
        "int_bias__adjustments bias_adjusted_ratios",
        settings=settings,
    )
    return built


def line_rii(cohort, ratios):
    people, died, _ = np.array(TABLE_2[cohort]).T
    ranks = (people.cumsum() - people / 2) / people.sum()
    slope, intercept = np.polyfit(ranks, ratios, 1, w=people / np.sqrt(died))
    return 1 + slope / intercept


@pytest.mark.parametrize(("cohort", "rii"), [(1, 1.68), (2, 1.61)])
def test_the_papers_riis(on_the_papers_ratios, cohort, rii):
    found = adjusted(on_the_papers_ratios, cohort, 6, f"a{cohort}").rii
    assert found["linked"] == pytest.approx(rii, abs=0.005)


@pytest.mark.parametrize("cohort", TABLE_2)
def test_the_inactivity_formula_on_the_ratios_of_table_2(on_the_papers_ratios, cohort):
    """This checks the formula, not a figure of the paper. It raises these RIIs 1.29 and 1.19 times.
    The paper's rises, of 1.28 and 1.17, start from adjusted ratios that it doesn't print."""
    percents, risk = INACTIVE[cohort]
    inflation = 1 + np.array(percents) / 100 * (risk - 1)
    expected = line_rii(cohort, np.array(TABLE_2[cohort])[:, 2] * inflation / inflation[0])
    found = adjusted(on_the_papers_ratios, cohort, 6, f"a{cohort}").rii
    assert found["linkage_and_inactivity"] == pytest.approx(expected)


def test_the_interval_of_an_rii_allows_for_the_reference_that_its_ratios_share(built):
    people, died, _ = np.array(TABLE_2[2]).T
    log_odds, variances = np.log(died / (people - died)), 1 / died + 1 / (people - died)

    def log_rii(logs):
        return np.log(line_rii(2, np.exp(logs - logs[0])))

    effects = np.array(
        [log_rii(log_odds + step) - log_rii(log_odds - step) for step in 1e-5 * np.eye(6)]
    )
    row = adjusted(built, 2, 6).loc["weighted"]
    reach = 1.959964 * np.sqrt(variances @ (effects / 2e-5) ** 2)
    assert np.log([row.rii_low, row.rii_high]) == pytest.approx(
        log_rii(log_odds) + np.array([-reach, reach]), rel=1e-5
    )


def test_the_weighted_ratio_is_not_distorted_by_uneven_linkage(built):
    """Of 1,000 deaths in class 6, 700 are recorded so, and 60% of those are linked, against 85%."""
    row = built.one(f"from census_mortality_ratios where (cohort, level) = ({UNEVEN}, '6')")
    assert (row.ratio, row.weighted_ratio) == pytest.approx((675 / 420, 1_000 / 700))
    # Chance in who dies, and then in which 850 of the 1,000 recorded in class 1 are linked.
    variance = (300 + 2 * (700 / 420) ** 2) / (
        1_000 * 700
    ) + 1_000 * 0.3 * 0.7 * 0.15 / 0.85 / 1_000**2
    assert math.log(row.weighted_ratio_high / row.weighted_ratio) == pytest.approx(
        1.96 * variance**0.5, rel=0.05
    )


def test_the_linkage_adjustment_divides_by_the_risk_ratio_of_linkage(built):
    linkage = built.one(
        f"from linkage_risk_ratios where (cohort, analysis, level) = ({LINKAGE}, 'a1', '6')"
    )
    assert linkage.ratio == pytest.approx(0.76 / 0.8)
    spread = 1.959964 * (1 / 100 - 1 / 125 + 1 / 152 - 1 / 200) ** 0.5
    assert math.log(linkage.ratio_high / linkage.ratio) == pytest.approx(spread, rel=1e-5)
    ratios = adjusted(built, LINKAGE, 6).ratio
    assert (ratios["linked"], ratios["linkage"]) == pytest.approx((1.52, 1.6))


def test_the_census_to_mortality_ratio_of_table_1(built):
    row = built.one(f"from census_mortality_ratios where (cohort, level) = ({CODING}, '1')")
    assert (row.census_deaths, row.death_record_deaths, round(row.ratio, 2)) == (240, 387, 0.62)
    crossed = built(
        "from cross_classification "
        f"where (cohort, death_record_level) = ({CODING}, '1') order by census_level"
    )
    assert list(crossed.share) == pytest.approx([240 / 387, 147 / 387])


def test_the_unlinked_analysis_gives_the_dead_their_death_records_class(built):
    ratios = adjusted(built, CODING, 2).ratio
    assert (ratios["linked"], ratios["unlinked"]) == pytest.approx((100 / 240, 100 / 387))


def test_the_first_year_can_be_left_out(built):
    ratios = [adjusted(built, SELECTION, 6, name).ratio["linked"] for name in ("a1", "a2")]
    assert ratios == pytest.approx([120 / 30, 30 / 20])
