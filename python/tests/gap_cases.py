"""The inputs of one build for the gaps, with each case as a cohort or a period."""

import numpy as np
import pandas as pd

import designs
from benchmarks.coverage import sensitivity
from benchmarks.coverage.simulation import together

OLD = sensitivity.SCENARIOS["Old"]
UNMENDED = {
    case: range(n, n + 1) for n, case in enumerate([*sensitivity.CASES, sensitivity.NO_GAP], 1)
}
CODED_CENSUS, CODED_PEOPLE, NAMED_PEOPLE, OTHER_REVISION = 10, 2010, 2011, 2012
NO_CAUSES = 2022
ASKED_OF_SOME, ASKED_OF_MORE, ASKED_OF_WOMEN = 2030, 2035, 2031
CODED_COUNTS, SUPPRESSED, LATE_START, EMPTY_TOP, EQUAL_TOTALS, SHORT = range(1801, 1807)
EARLIER, LATER, OTHER_AGES, OTHER_BANDS, OTHER_SEXES = range(1850, 1900, 10)
GAP, PHE, YEARS_LOST, SLOPE, WHO = 1901, 1902, 1903, 1904, 1905
# The peer's causes as ours. Two are chosen, and so leave the rest of their broad cause.
PEER_CAUSES = {
    "neoplasms": "cancer",
    "circulatory": "cardiovascular",
    "accident": "injury",
    "respiratory": "copd",
    "digestive": "diabetes",
    "other": "other",
}
CAUSE_GROUPS = """cause_group,icd_version,code_from,code_to,age_from,age_to,share
    Preventable,10,I20,I25,0,74,0.5
    Preventable,10,C00,C97,0,74,
    Preventable,10,C50,C50.9,0,74,0
    Preventable,9,410,414,0,74,0.5
    heart,10,I00,I52,,,"""
# Code, age, deaths, and their share in the group preventable.
CODED = [
    ("I21.9", 60, 40, 0.5),
    ("I21.9", 80, 30, 0),
    ("C34", 60, 12, 1),
    ("C50.1", 60, 9, 0),
    ("I50", 60, 7, 0),
    ("J44", 60, 5, 0),
]
SURVEYS = {
    year: people.assign(
        cause=np.where(people.died, np.where(people.index % 3, "I21", "C34"), None),
        area=np.array(["a", "b", "c"])[(people.income == "low") * (1 + people.index % 2)],
    )
    for year, people in designs.SURVEYS.items()
}
COMPARED = ["ethnicity", "income", "area", "population_group", "region", "quantile", "tenure"]


def peer(reference, name):
    return [pd.read_csv(reference / "peers" / name / f"{n}.csv") for n in ("input", "expected")]


def table(period, ages, deaths, person_years, **levels):
    cells = {"period": period, "age": ages, "deaths": deaths, "person_years": person_years}
    totals = dict.fromkeys(("population_group", "region", "quantile", "cause"), "all")
    return pd.DataFrame(cells | {"sex": "male"} | totals | levels)


def _coded_people():
    dead = pd.DataFrame(CODED, columns=["cause", "age", "n", "share"]).drop(columns="share")
    alive = pd.DataFrame({"age": [60, 80], "n": 4000})
    people = pd.concat([dead.assign(died=True), alive.assign(died=False)], ignore_index=True)
    return people.assign(sex="male", census_id=people.index)


def _linked():
    """Each coded death stands for two."""
    people = _coded_people().assign(cohort=CODED_CENSUS)
    dead = people[people.died].assign(age_at_census=people.age, years_to_death=0.1)
    deaths = pd.concat([dead, dead.assign(census_id=pd.NA)]).drop(columns=["age", "died"])
    coded = {
        "census": people.drop(columns=["cause", "died"]),
        "deaths": deaths.astype({"census_id": "Int64"}),
        "cohorts": pd.DataFrame({"cohort": [CODED_CENSUS], "follow_up_years": 0.25}),
        "census_coverage": pd.DataFrame({"cohort": [CODED_CENSUS], "coverage": 1}),
    }
    return together([*(OLD.draw(case, numbers, None) for case, numbers in UNMENDED.items()), coded])


def _follow_up():
    people = _coded_people().drop(columns="census_id").assign(years_followed=0.25)
    return [
        people.assign(cohort=CODED_PEOPLE),
        people.assign(cohort=NAMED_PEOPLE).replace({"C34": "cancer", "J44": "other_causes"}),
        people.assign(cohort=OTHER_REVISION, cause=people.cause.mask(people.died, "410.1")),
    ]


def _asked(cohort, first, last, levels=("a", "b")):
    """At each age to 99, a hundred women of each level live a quarter of a year, and one dies at
    its end. Tenure is asked of only some ages."""
    people = pd.MultiIndex.from_product(
        [range(100), levels, [False, True]], names=["age", "tenure", "died"]
    ).to_frame(index=False)
    return people.assign(
        cohort=cohort,
        sex="female",
        tenure=people.tenure.where(people.age.between(first, last)),
        n=np.where(people.died, 1, 99),
        years_followed=0.25,
    )


def _counts():
    thirds, bands = ["25-44", "45-64", "65+"], {60: "55-74", 80: "75+"}
    coded = [
        table(CODED_COUNTS, [band], deaths * (bands[age] == band), 1000, cause=code)
        for code, age, deaths, _ in CODED
        for band in bands.values()
    ]
    coded = pd.concat(coded).groupby(["age", "cause"], as_index=False)
    coded = coded.agg(
        {
            c: "sum" if c == "deaths" else "first"
            for c in table(1, [1], 1, 1)
            if c not in ("age", "cause")
        }
    )

    def pair(period, few, many, ages=thirds, **levels):
        return [
            table(period, ages, few, 1e4, population_group="few", **levels),
            table(period, ages, many, 2e4, population_group="many", **levels),
        ]

    def gradient(period, ages, worst):
        levels = (("west", 100, 2e4), ("east", worst, 1e4))
        return [table(period, ages, deaths, years, region=name) for name, deaths, years in levels]

    return [
        coded,
        *pair(SUPPRESSED, [20, 100, 500], [20, 100, 800]),
        *pair(SUPPRESSED, ["<5", 40, 200], [5, 40, 300], cause="cancer"),
        table(LATE_START, thirds, [0, 100, 500], [0, 1e4, 1e4], population_group="few"),
        table(LATE_START, thirds, [20, 100, 800], 2e4, population_group="many"),
        *pair(EMPTY_TOP, [20, 100, 0], [20, 100, 800]),
        *pair(EQUAL_TOTALS, [30], [20], ["0+"], cause="cancer"),
        *pair(EQUAL_TOTALS, [70], [180], ["0+"], cause="injury"),
        *pair(SHORT, [20, 100], [20, 100], thirds[:2]),
        *(
            table(period, thirds[:2], 50, 1e4, region=r)
            for period, r in ((LATER, "south"), (LATER, "hills"))
        ),
        table(OTHER_BANDS, ["25-64"], 100, 2e4, region="south"),
        *(
            table(OTHER_SEXES, thirds[:2], 50, 1e4, region="hills", sex=s)
            for s in ("female", "male")
        ),
        *gradient(EARLIER, ["25-44", "45-64"], 100),
        *gradient(LATER, ["25-44", "45-64"], 150),
        *(
            table(period, ages, 50, 1e4, region="north")
            for period, ages in ((LATER, thirds[:2]), (OTHER_AGES, thirds))
        ),
    ]


def _with_errors(period, rows, **levels):
    """Tables whose life expectancies have these values, standard errors and shares of the years.
    No one dies in the first year, so that its person-years can make up the share."""
    deaths = ((rows.value - 1) / rows.se) ** 2
    years = deaths * (rows.value - 1)
    rest = rows.population * 10 * (years / rows.population).max() - years
    return [table(period, "0", 0, rest, **levels), table(period, "1+", deaths, years, **levels)]


def _of_peers(reference):
    gap = peer(reference, "gap_by_cause_usa_england")[0]
    years = np.where(gap.population == "usa", 2e9, 1e9)
    causes = gap.cause.map(PEER_CAUSES)
    phe = peer(reference, "phe_life_expectancy")[0]
    ax = np.where(phe.age_start == 0, 0.1, np.nan)
    lost = peer(reference, "years_of_life_lost")[0].query("case == 'belgium'")
    slope = peer(reference, "phe_sii_life_expectancy")[0]
    who = peer(reference, "healthequal_measures")[0].rename(columns={"estimate": "value"})
    ordered, unordered = (who[who.dataset == name] for name in ("ordered", "nonordered"))
    counts = [
        table(
            GAP,
            gap.age,
            gap.mx * years,
            years,
            population_group=gap.population,
            cause=causes,
            ax=gap.ax,
        ),
        table(PHE, phe.age_start, phe.deaths, phe.person_years, ax=ax),
        table(YEARS_LOST, lost.age, lost.deaths, lost.population),
        *_with_errors(WHO, unordered, region=unordered.subgroup),
        *_with_errors(WHO + 1, ordered, quantile=ordered.subgroup),
    ]
    for sex, (_, rows) in zip(("female", "male"), slope.groupby("area"), strict=True):
        counts += _with_errors(SLOPE, rows, sex=sex, quantile=rows["quantile"])
    standard = {"standard": "own", "age": lost.age, "weight": lost.standard_weight}
    return counts, {
        "standard_populations": pd.DataFrame(standard),
        "standard_life_expectancy": pd.DataFrame({"age": lost.age, "ex": lost.standard_ex}),
    }


def inputs(reference):
    """The tables and the settings. The peers' own standard is the WHO's, with infants apart."""
    quantiles = {"variable": "quantile", "level": range(1, 11), "rank": range(10, 0, -1)}
    tables = _linked() | {
        "follow_up_1": _follow_up(),
        **{f"follow_up_{year}": people.assign(cohort=year) for year, people in SURVEYS.items()},
        f"follow_up_{NO_CAUSES}": designs.SURVEYS[2020].assign(cohort=NO_CAUSES),
        "follow_up_2": [
            _asked(ASKED_OF_SOME, 18, 87),
            _asked(ASKED_OF_WOMEN, 0, 71),
            _asked(ASKED_OF_WOMEN, 0, -1).assign(sex="male"),
            _asked(ASKED_OF_MORE, 15, 87, levels=("a", "b", "c")),
        ],
        "mortality_counts": _counts(),
        "cause_groups": CAUSE_GROUPS,
        "levels": pd.DataFrame(quantiles).assign(ordered="yes"),
    }
    settings = {
        "age_ranges": ["25-64", "60-89", "60-74"],
        "causes": ["copd", "diabetes", "lung_cancer"],
    }
    settings |= {"compare_by": COMPARED, "absent_counts": "zero"}
    if reference:
        counts, standards = _of_peers(reference)
        tables |= standards | {"mortality_counts": tables["mortality_counts"] + counts}
        settings |= {"standard_population": "own"}
    return tables, settings
