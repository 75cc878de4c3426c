"""What a release shows of one person: through its words, a pair of its rows, or a rate's size."""

import json
import re
from collections import Counter
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.audit.tables import COUNTED, RATE_KEY, Built
from census_mortality.release.selection import Selection
from census_mortality.release.tables import open_release
from census_mortality.report.page import make_report
from census_mortality.report.source import Source

# Findings from many deaths, which any one death may tip, and the time of the build.
FINDINGS = re.compile(
    "verdict|is_clear|variable_differs|is_possible|converged|tipping_point.*|started_at"
)
OF_TIPPING = r"(No relative linkage|A limit of the tipping point).*?(\. |$)"
NUMBERS = ("age", "width", "from_age", "to_age", "value", "sort_order")
# A figure in a sentence, or else ages, which are no figure.
FIGURE = re.compile(r"((?:[Aa]ges? |\d+[–-])\d+(?:[–-]\d+)?)|[−-]?\d[\d,]*(?:\.\d+)?")


def shapes(built: Built) -> dict[str, Counter[tuple[str, ...]]]:
    """Each table's rows, with every figure replaced by whether it is blank."""
    assert built.rules is not None
    found = {}
    for table, listed in built.rules.column_rules.items():
        rules, rows = json.loads(listed), built(f"from release.{table}")
        figures = [
            name
            for name in rows.select_dtypes("number")
            if rules.get(name) != "key" and name not in NUMBERS and not name.endswith("cohort")
        ]
        labels = rows.select_dtypes("number").columns.difference(figures)
        rows = rows.astype(dict.fromkeys(labels, float))
        rows = rows.assign(**rows[figures].notna())
        rows = rows.drop(columns=[*filter(FINDINGS.fullmatch, rows)]).astype(str).fillna("")
        rows = rows.replace(OF_TIPPING, "", regex=True)
        found[table] = Counter(rows.itertuples(index=False, name=None))
    return found


def changed_rows(one: Built, other: Built) -> pd.Series:
    """For each table, the rows of one twin whose words or blanks the other does not have."""
    first, second = shapes(one), shapes(other)
    return pd.Series(
        {name: [*first[name] - second[name], *second[name] - first[name]] for name in first}
    )


def report_words(path: Path) -> set[str]:
    """The sentences, labels and notes of the release's report, without their figures."""
    with open_release(path, Selection()) as release:
        page = make_report(Source(release)).html
    page = re.sub(r"(?s)<script>.*?</script>", "", page)
    return {
        FIGURE.sub(r"\1", text).strip()
        for text in re.split(r'[<>"]|\. ', page)
        if re.search("[a-z] [a-z]", text)
    }


def largest_change(one: Built, other: Built) -> float:
    """The most that a released rate of one twin is, times that of the other."""
    most = 1.0
    for table, key, names in (
        ("mortality_rates", RATE_KEY, ["crude_rate", "standardised_rate"]),
        ("adjusted_rates", RATE_KEY, ["standardised_rate"]),
        ("group_life_tables", "cohort, weighting, sex, variable, level, age", ["mx"]),
        ("regional_inequalities", "cohort, region, variable, level, method", ["standardised_rate"]),
    ):
        first, second = (
            built(f"from release.{table}").set_index(key.split(", "))[names]
            for built in (one, other)
        )
        most = np.nanmax([most, np.exp(np.log(first / second).abs().max(axis=None))])
    return most


def near_pairs(built: Built, people: pd.DataFrame, years: int) -> dict[str, float]:
    """Pairs of shown counts whose people differ by 1 to 5, found from the unit records. `people`
    has a cohort, sex, age and n, and each variable. Everyone enters in the middle of their age."""
    rows = built("""
        select cohort, sex, variable, level, age_range as ages, deaths from release.mortality_rates
        where weighting = 'unweighted' and cause = 'all' and deaths is not null
        and (level <> 'all' or variable = 'all')
        union all
        select cohort, sex, variable, level, age || coalesce('-' || (age + width - 1), '+'), deaths
        from release.group_life_tables where weighting = 'unweighted' and deaths is not null
    """)
    pairs = proofs = 0
    for cohort, own in people.assign(all="all").groupby("cohort"):
        spans = []
        for row in rows[rows.cohort == cohort].itertuples():
            first, last = [*map(int, re.findall(r"\d+", row.ages) or [0]), 999][:2]
            is_in = (own[row.variable] == row.level) & ((own.sex == row.sex) | (row.sex == "all"))
            start, end = (
                (own.age + 0.5).clip(lower=first),
                (own.age + 0.5 + years).clip(upper=last + 1),
            )
            spans.append((np.where(is_in & (end > start), 1000 * start + end, 0), row.deaths))
        for (one, deaths), (other, others_deaths) in combinations(spans, 2):
            differing = own.n.to_numpy() @ (one != other)
            pairs += 0 < differing < built.threshold
            proofs += differing == 1 and deaths != others_deaths
    return {"shown pairs that differ by 1 to 5 people": pairs, "deaths that a pair proves": proofs}


def doubling(built: Built, years: int) -> dict[str, float]:
    """The shown standardised rates that one more death, in the worst place, would double."""
    rows = built(f"""
        select any_value(exact.rate) as rate, max(
            100000 * cells.standard_share
            / greatest(cells.person_years - if(design = 'counts', 0, {years}), 1e-9)
        ) as one_death
        from work.int_rates__standardised as exact
        semi join (from release.mortality_rates where standardised_rate is not null)
            using ({RATE_KEY})
        join work.int_rates__by_band as cells using (rate_row)
        where {COUNTED} and cells.person_years > 0
        group by rate_row
    """)
    return {
        "standardised rates shown": len(rows),
        "of which one more death could double": (rows.one_death > rows.rate).sum(),
    }
