"""Random people with dates, and their time split by a loop that shares nothing with the product."""

import datetime

import numpy as np
import pandas as pd

YEAR = 365.25


def days(counts):
    return pd.to_timedelta(np.round(counts), "D")


def dated_people(rng, size, entry, years):
    """Ages 50-89 at entry. A third leave early, and the low incomes die twice as fast."""
    people = pd.DataFrame(
        {
            "sex": rng.choice(["female", "male"], size),
            "income": rng.choice(["high", "medium", "low"], size),
            "date_of_entry": pd.Timestamp(entry[0]) + days(rng.random(size) * entry[1]),
        }
    )
    age = rng.uniform(50.1, 89.9, size)
    hazard = 0.01 * np.exp(0.06 * (age - 50)) * np.where(people.income == "low", 2, 1)
    dying = rng.exponential(1 / hazard)
    leaving = np.minimum(
        np.where(rng.random(size) < 1 / 3, rng.random(size) * years, np.inf), years
    )
    return people.assign(
        date_of_birth=people.date_of_entry - days(age * YEAR),
        date_of_leaving=people.date_of_entry + days(leaving * YEAR),
        date_of_exit=people.date_of_entry + days(np.minimum(dying, leaving) * YEAR),
        died=dying < leaving,
    )


def birthday(birth, age):
    """That of 29 February falls on 1 March."""
    first = datetime.datetime(birth.year + age, birth.month, 1)
    return first + datetime.timedelta(birth.day - 1)


def split_at_birthdays(people, opens=datetime.datetime.min, closes=datetime.datetime.max):
    """A row for each person and year of age, by the calendar, between two days."""
    rows = []
    for at, birth, entry, leaving, died in people[
        ["date_of_birth", "date_of_entry", "date_of_exit", "died"]
    ].itertuples():
        entry, leaving = entry.to_pydatetime(), leaving.to_pydatetime()
        for age in range(entry.year - birth.year - 1, leaving.year - birth.year + 1):
            start = max(birthday(birth, age), entry, opens)
            end = min(birthday(birth, age + 1), closes)
            dies = died and start <= leaving < end
            if dies or start < min(end, leaving):
                rows.append((at, age, (min(end, leaving) - start).days / YEAR, int(dies)))
    split = pd.DataFrame(rows, columns=["person", "age", "years", "deaths"])
    return split.join(people, on="person")


def cells_by_age(built, cohort, weighting="unweighted"):
    """The deaths and person-years of everyone, from the tables of cells."""
    everyone = f"""
        join work.profile_levels using (profile)
        where cohort = {cohort} and weighting = '{weighting}' and variable = 'all' and is_compared
    """
    return built(f"""
        select age, sum(deaths) as deaths, sum(years) as years from (
            select age, 0 as deaths, person_years as years from work.person_time {everyone}
            union all select age, deaths, 0 from work.death_cells {everyone}
        ) group by age order by age
    """).set_index("age")
