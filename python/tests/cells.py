"""Inputs that give exactly the deaths and person-years that a test asks for."""

import pandas as pd

# No one has a birthday within half a year, so each age is its own band.
FOLLOW_UP = 0.5


def cell(cohort, deaths, person_years, age, linked=None, **levels):
    """Deaths come on census night, and so add no person-time."""
    linked = deaths if linked is None else linked
    counts = {"deaths": deaths, "linked": linked, "survivors": round(person_years / FOLLOW_UP)}
    return {"cohort": cohort, "sex": "male", "age": age, "cause": "ihd", **counts, **levels}


def as_inputs(cells, on_deaths=()):
    cells = pd.DataFrame(cells).astype({"deaths": int, "linked": int})
    people = cells.drop(columns=["deaths", "linked", "survivors", "cause"])
    records = cells[["cohort", "sex", "cause", *on_deaths]].assign(
        age_at_census=cells.age, years_to_death=0
    )
    ids = "d" + cells.index.astype(str)
    census = [
        people.assign(census_id=ids, n=cells.linked),
        people.assign(census_id="s" + ids, n=cells.survivors),
    ]
    deaths = [
        records.assign(census_id=ids, n=cells.linked),
        records.assign(n=cells.deaths - cells.linked),
    ]
    return {
        "census": pd.concat(census).query("n > 0"),
        "deaths": pd.concat(deaths).query("n > 0"),
        "cohorts": pd.DataFrame({"cohort": cells.cohort.unique(), "follow_up_years": FOLLOW_UP}),
    }


def standard(weights):
    """A standard population of single years, named own. Other ages have a weight of 1."""
    return [{"standard": "own", "age": age, "weight": weights.get(age, 1)} for age in range(101)]
