"""The inputs of one build that has all three designs, with each case as a cohort or a period."""

import numpy as np
import pandas as pd

from people import dated_people, days

CENSUS_DAY = "2001-03-06"
CENSUS = dated_people(np.random.default_rng(1), 3000, (CENSUS_DAY, 0), 4)
REGISTER = dated_people(np.random.default_rng(2), 3000, ("2010-01-01", 2000), 12)
DANISH_NAMES = {
    "dobth": "date_of_birth",
    "dodm": "date_of_entry",
    "dox": "date_of_exit",
    "dodth": "date_of_death",
}
REGRESSIONS = """analysis,model,exposure,adjust_for,follow_up_from,cause,age_from
    income,poisson,income,attained_age_group sex,0,,
    later,poisson,income,attained_age_group,2,,
    isle,poisson,region,age_group,0,,
    odds,logistic,income,,0,,
    education,poisson,education,attained_age_group sex,0,,
    cancer,poisson,education,age_group,0,cancer,
    cut,poisson,education,age_group,0,,30"""
LEVELS = ["degree", "some_college", "high_school", "no_diploma"]


def survey(seed, clusters):
    """Six strata of these many clusters, but for the last, which has one. The isle is a cluster,
    and so are those with a degree, who are their variable's reference."""
    rng, size = np.random.default_rng(seed), 1500
    stratum = rng.integers(6, size=size)
    cluster = np.where(stratum == 5, 0, rng.integers(clusters or 1, size=size))
    income, age = rng.choice(["high", "medium", "low"], size), rng.integers(60, 75, size)
    frailty = rng.lognormal(0, 0.4, (6, clusters or 1))[stratum, cluster]
    dying = rng.exponential(1 / (0.04 * frailty * np.where(income == "low", 2, 1)))
    people = {
        "sex": rng.choice(["female", "male"], size),
        "age": age,
        "income": income,
        "years_followed": np.minimum(dying, 8).round(4),
        "died": dying < 8,
        "survey_weight": (1000 * (1 + stratum) * rng.lognormal(0, 0.5, size)).round(1),
        "survey_stratum": stratum,
    }
    if clusters:
        region = np.where((stratum == 1) & (cluster == 1), "isle", "mainland")
        people |= {"survey_cluster": cluster, "region": region}
        people["education"] = np.where(region == "isle", LEVELS[0], LEVELS[-1])
    return pd.DataFrame(people)


SURVEYS = {2020: survey(3, clusters=3), 2021: survey(4, clusters=None)}
EDGES = """cohort,sex,date_of_birth,date_of_entry,date_of_exit,died,cause,date_of_death
    2030,female,1960-07-01,2030-01-01,2030-01-01,yes,I21.9,
    2030,female,1963-02-28,2027-02-28,2028-02-28,yes,cancer,
    2030,female,1960.5,2030,2031.25,no,,2033"""


def linked_census():
    """2001 is random and wholly linked. In 2002 both groups die at one rate, half of one leaves
    after a year, half of the deaths are linked, and some have their death as their exit."""
    random = CENSUS.assign(cohort=2001, n=1, census_id=CENSUS.index)
    is_gone = random.date_of_leaving < random.date_of_entry + days(4 * 365.25)
    census = random.assign(date_of_exit=random.date_of_leaving.where(is_gone))
    deaths = random[random.died].assign(age_at_census=70, date_of_death=random.date_of_exit)
    people = pd.DataFrame(
        [
            ("stay", "high", 9000, None),
            ("die", "high", 1000, None),
            ("low stay", "low", 4500, None),
            ("low die", "low", 500, "2004-03-06"),
            ("go", "low", 4000, "2003-03-06"),
        ],
        columns=["census_id", "income", "n", "date_of_exit"],
    ).assign(cohort=2002, sex="male", date_of_birth=pd.Timestamp("1951-12-06"))
    people["date_of_exit"] = pd.to_datetime(people.date_of_exit)
    dying = pd.DataFrame({"census_id": ["die", "low die", None], "n": [1000, 500, 1500]})
    dying = dying.assign(cohort=2002, sex="male", age_at_census=50, years_to_death=2)
    shared = ["cohort", "census_id", "n", "sex"]
    return {
        "census": [
            t[[*shared, "income", "date_of_birth", "date_of_exit"]] for t in (census, people)
        ],
        "deaths": [deaths[[*shared, "age_at_census", "date_of_death"]], dying],
        "cohorts": f"cohort,follow_up_years,census_date\n2001,4,{CENSUS_DAY}\n2002,4,2002-03-06",
    }


def table(period, ages, deaths, person_years, **levels):
    cells = {"period": period, "age": ages, "deaths": deaths, "person_years": person_years}
    totals = {"population_group": "all", "region": "all", "education": "all", "cause": "all"}
    return pd.DataFrame(cells | {"sex": "male"} | totals | levels)


def gompertz(period, last_age, **levels):
    ages = np.arange(last_age + 1)
    rates = 5e-5 * np.exp(0.09 * ages)
    people = 1e5 * np.exp(-rates.cumsum())
    return table(period, ages, (rates * people).round(), people.round(), **levels)


def counts():
    bands = ["25-44", "45-64"]
    parts = [
        table(1801, bands, deaths, 1000, sex=sex, education=education, cause=cause)
        for sex in ("female", "male")
        for education, factor in (("degree", 1), ("no_diploma", 2))
        for cause, deaths in (("lung_cancer", [factor, 4 * factor]), ("ihd", [2, 8 * factor]))
    ]
    totals = [
        table(1801, bands, [14, 72], 4000, sex="all", cause="Total"),
        table(1801, bands, [6, 24], 4000, sex="all", cause="cancer"),
        table(1801, bands, [6, 24], 4000, sex="all", cause="lung_cancer"),
        table(1801, bands, [8, 48], 4000, sex="all", cause="ihd"),
        table(1801, ["all ages"], 86, 8000, sex="all"),
    ]
    thirds = ["25-44", "45-64", "65+"]
    oldest = table(
        1806, ["0-84", "85-89", "90-94", "95-99", "100+"], [70, 10, 4, 1, 0], [7e3, 50, 10, 0, 0]
    )
    return [
        *parts,
        *totals,
        table(1802, ["20-29", "30-39", "40-79", "80-89", "90+"], [1, 2, 30, 100, 300], 1000),
        table(1803, [*thirds, "Not stated"], [10, 30, 60, 10], [1e4, 1e4, 1e3, None]),
        table(1804, thirds, [10, 30, 60], 1e4, education="degree"),
        table(1804, thirds, [10, 60, "Suppressed"], 1e4, education="high_school"),
        table(1804, thirds[::2], [10, 60], 1e4, education="no_diploma"),
        gompertz(1805, 74, region="stops"),
        oldest,
        *(
            table(1807, thirds, np.array([10, 30, 60]) * deaths, 1e4 * people, region=region)
            for region, deaths, people in (("North", 1, 1), ("South", 3, 2), ("Whole land", 4, 3))
        ),
        *(
            table(1815, thirds, np.array([10, 30, 60]) * deaths, 1e4 * people, education=level)
            for level, deaths, people in zip(LEVELS, (1, 4, 3), (1, 2, 1), strict=False)
        ),
        table(1808, ["0+"], 10, 500, population_group="few"),
        table(1808, ["0+"], 100, 8000, population_group="many"),
        table(1809, bands, [10, 20], 1000),
        table(1809, bands, ["<5", 5], 1000, cause="suicide"),
        table(1809, bands, [4, 8], 1000, cause="ihd"),
        gompertz(1810, 100),
        *(table(1811, bands, [10, 20], 1000, sex=sex) for sex in ("female", "male")),
        table(1811, bands, [3, 6], 2000, sex="all", cause="cancer"),
        *(table(1812, bands, [10, 20], 1000, region=region) for region in ("East", "West")),
        *(
            table(1812, bands, [2, 4], 1000, region=r, cause="lung_cancer")
            for r in ("East", "West")
        ),
        table(1812, bands, [1, 1], 1000, region="East", cause="other_cancer"),
        *(table(1813, bands, [10, 20], 1000, region="East", sex=s) for s in ("female", "male")),
        table(1813, bands, [5, 5], 1000, region="West", sex="all"),
        table(1814, bands, [10, 20], 1000, region="East"),
        table(1814, bands, [13, 25], 1100, region="All areas"),
    ]


def portugal(reference):
    folder = reference / "field/hmd_portugal"
    deaths, years = (
        pd.read_csv(folder / name, skiprows=2, sep=r"\s+").melt(["Year", "Age"], ["Female", "Male"])
        for name in ("Deaths_1x1.txt", "Exposures_1x1.txt")
    )
    return table(deaths.Year, deaths.Age, deaths.value, years.value, sex=deaths.variable)


def inputs(reference):
    """The tables and the settings. The outside data join them where they are at hand."""
    tables = linked_census() | {
        "follow_up_1": REGISTER.drop(columns="date_of_leaving").assign(cohort=2010),
        "follow_up_2": EDGES,
        **{f"follow_up_{year}": people.assign(cohort=year) for year, people in SURVEYS.items()},
        "mortality_counts": counts(),
        "regressions": REGRESSIONS,
        "levels": pd.DataFrame(
            {"variable": "education", "level": LEVELS, "rank": range(1, 5), "ordered": "yes"}
        ),
    }
    settings = {"age_ranges": ["25-64", "65-69"]}
    if reference:
        field = reference / "field"
        tables["follow_up_3"] = (field / "nhanes_survey/follow_up.csv").read_text(encoding="utf-8")
        tables["DMlate"] = (field / "danish_diabetes/DMlate.csv").read_text(encoding="utf-8")
        tables["mortality_counts"].append(portugal(reference))
        files = {"follow_up": ["follow_up_*.csv", "DMlate.csv"]}
        settings |= {"files": files, "column_names": {"follow_up": DANISH_NAMES}}
    return tables, settings
