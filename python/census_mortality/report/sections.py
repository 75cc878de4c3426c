"""The report's five questions, and the charts and tables that answer each."""

import json
from collections.abc import Iterator

import pandas as pd

from census_mortality.release.tables import Release
from census_mortality.report.charts import (
    Chart,
    Table,
    band,
    bars,
    chart,
    curves,
    forest,
    trend,
    words,
)

Items = Iterator[Chart | Table]
RATE = "Deaths per 100,000 person-years"
ADJUSTMENTS = ("linked", "linkage", "linkage and inactivity", "unlinked", "weighted")


def linkage(release: Release) -> Items:
    rates = release.frame("linkage_rates", "variable <> 'all'")
    rates = rates.assign(option=words(rates.variable), share=100 * rates.linked_share)
    yield chart(
        "Deaths linked to a census record",
        "A group that is linked less often has its death rate understated more.",
        rates.assign(series="linked"),
        lambda rows: forest(rows, "share", "Share of deaths linked (%)"),
    )
    weighting = release.weighting.replace("unweighted", "w_base")
    checked = release.frame("weight_validation", f"variable <> 'all' and weighting = '{weighting}'")
    counts = {
        "unweighted": checked.linked_deaths,
        f"weighted ({weighting})": checked.weighted_deaths,
    }
    shares = pd.concat(
        checked.assign(series=name, share=100 * (deaths / checked.actual_deaths))
        for name, deaths in counts.items()
    )
    yield chart(
        "Weighted against actual deaths",
        "Weights that mend the linkage bring each group to 100%.",
        shares.assign(option=words(shares.variable)),
        lambda rows: forest(rows, "share", "Share of actual deaths (%)", line_at=100),
    )


def gaps(release: Release) -> Items:
    weighting = release.weighting
    chosen = f"cause = 'all' and weighting in ('unweighted', '{weighting}', 'survey', 'registered')"
    rates = release.frame("mortality_rates", chosen)
    linked = release.linked_cohorts
    # Where nothing is compared, the total is all that there is to show.
    is_compared = (rates.level != "all").groupby([rates.cohort, rates.weighting]).transform("any")
    rates = rates[(rates.level != "missing") & ((rates.level != "all") == is_compared)]
    rates = rates.assign(option=_by_ages(rates, linked))
    has_weights = (rates.weighting != "unweighted").groupby([rates.cohort, rates.option])
    weighted = rates[(rates.weighting != "unweighted") == has_weights.transform("any")]
    yield chart(
        "Age-standardised death rates",
        f"{f'Under {weighting}, with' if linked else 'With'} 95% intervals. Over all ages, cohorts "
        "are comparable only if they followed the same ages.",
        weighted.assign(series=weighted.level).rename(columns={"cohort": "year"}),
        lambda rows: trend(rows, "standardised_rate", RATE),
    )
    yield chart(
        "Rate ratios, weighted and unweighted",
        "Each level against the reference, which is at 1, with 95% intervals.",
        rates[rates.level != "all"].assign(series=lambda rows: _weighting_names(rows.weighting)),
        lambda rows: forest(rows, "rate_ratio", "Rate ratio (log scale)", line_at=1, is_log=True),
    )
    indices = release.frame("inequality_indices", f"{chosen} and method = 'poisson'")
    indices = indices.assign(option=_by_ages(indices, linked), series=indices.weighting)
    yield chart(
        "Relative index of inequality",
        "The rate at the most disadvantaged end of the population over that at the other end.",
        indices.rename(columns={"cohort": "year"}),
        lambda rows: trend(rows, "rii", "Relative index of inequality"),
    )


def years_of_life(release: Release) -> Items:
    groups = release.frame("subpopulation_life_tables", "lx is not null")
    whole = release.frame("life_tables", "region = 'all' and lx is not null")
    tables = pd.concat(
        [
            groups.assign(option=words(groups.breakdown), series=groups.level),
            whole.assign(option="populations, " + whole.source, series=whole.population_group),
        ]
    )
    yield chart(
        "Survival",
        "How many of 100,000 would reach each age, at the death rates of the period.",
        tables.rename(columns={"period": "cohort"}),
        lambda rows: curves(rows, "lx", "Survivors"),
    )
    first_ages = tables.groupby(["option", "series", "period", "sex"]).age.transform("min")
    first = tables[tables.age == first_ages]
    first = first.assign(
        series=first.series + (", at " + first.age.astype(str)).where(first.age > 0, "")
    )
    yield chart(
        "Life expectancy",
        "At birth, unless an age is given.",
        first.rename(columns={"period": "year"}),
        lambda rows: trend(rows, "ex", "Years"),
    )
    parts = release.frame("life_expectancy_gaps", "comparison = 'groups' and gap is not null")
    kind = words(parts.breakdown) + (", " + parts.source).replace(", subpopulation", "")
    parts = parts.assign(
        option=kind + ", against " + parts.reference_level,
        series=parts.level,
        age=(parts.age // 10 * 10).clip(upper=90),
    )
    key = ["period", "sex", "option", "series", "age"]
    parts = parts.groupby(key, as_index=False).contribution.sum()
    ages = (parts.age.astype(str) + "-" + (parts.age + 9).astype(str)).replace("90-99", "90+")
    yield chart(
        "The ages at which the gap arises",
        "Bars below 0 are years of life expectancy lost to the reference. They sum to the gap.",
        parts.assign(ages=ages).rename(columns={"period": "cohort"}),
        lambda rows: bars(rows, "contribution", "Contribution to the gap (years)"),
    )


def places(release: Release) -> Items:
    regions = release.frame("regional_inequalities", "region <> 'all'")
    option = (regions.variable + ": " + regions.level).replace("all: all", "all people")
    yield chart(
        "Regions, direct against smoothed",
        "Smoothing draws a small region towards the rest, as far as its own data are weak.",
        regions.assign(
            option=option, level=regions.region, series=regions.method.replace("bayes", "smoothed")
        ),
        lambda rows: forest(
            rows, "standardised_rate", f"{RATE} (log scale)", is_log=True, label="Region"
        ),
    )
    rates = release.frame("smoothed_rates", "mx is not null")
    option = rates.population_group + ", " + rates.region.replace("all", "all regions")
    yield chart(
        "Death rates by age",
        "A direct rate is left out where it rests on too few deaths.",
        rates.assign(option=option).rename(columns={"period": "cohort"}),
        band,
    )


def trust(release: Release) -> Items:
    warnings = release.frame("build_warnings")
    yield Table(
        "Warnings",
        "The table build_warnings, in the lab's own file, has each in full.",
        warnings[["topic", "cohort", "kind"]],
    )
    pooled = release.frame("pooled_cells", "reason <> 'survivors'")
    deaths = pooled.groupby(["cohort", "reason", "weighting"]).actual_deaths.sum(min_count=1)
    by_reason = deaths.unstack(["reason", "weighting"])
    by_reason.columns = [f"{weighting}: {reason}" for reason, weighting in by_reason.columns]
    yield Table(
        "Pooled cells",
        "Deaths in cells that share a weight with another cell, by weight and reason.",
        by_reason.reset_index(),
    )
    weighting = release.weighting
    yield Table(
        "The weights",
        "The more uneven the weights, the further the effective size falls below the deaths.",
        release.frame("weight_diagnostics", f"weighting = '{weighting}' or note is not null"),
    )
    yield Table(
        "Convergence",
        "A Bayesian fit gives estimates only with R-hat at most 1.01 and an ESS of 400 or more.",
        release.frame("model_diagnostics"),
    )
    codings = release.frame("census_mortality_ratios")
    yield chart(
        "Census against death record",
        "Above 1, death records put fewer of the same people in a level than the census does.",
        codings.assign(option=words(codings.variable), series="ratio"),
        lambda rows: forest(rows, "ratio", "Deaths by the census over the death record", line_at=1),
    )
    adjusted = release.frame("bias_adjusted_ratios", "level <> 'missing'")
    yield chart(
        "Ratios under each adjustment for bias",
        "A gradient that holds under every adjustment is not an artefact of these biases.",
        adjusted.assign(option=adjusted.analysis, series=words(adjusted.adjustment)),
        lambda rows: forest(
            rows, "ratio", "Ratio (log scale)", order=ADJUSTMENTS, line_at=1, is_log=True
        ),
    )
    settings = [
        (name, value if isinstance(value, str) else json.dumps(value, ensure_ascii=False))
        for name, value in release.settings.items()
        if value not in (None, {}, [])
    ]
    if release.selection.has("build_info"):
        yield Table("Settings", "", pd.DataFrame(settings, columns=["setting", "value"]))


def _by_ages(rows: pd.DataFrame, linked: set[int]) -> pd.Series:
    """Of several designs, all but the census, whose cohorts are `linked`, are named."""
    ages = ("ages " + rows.age_range).replace("ages all", "all ages")
    design = pd.Series(", follow-up file", rows.index).mask(rows.cohort.isin(linked), "")
    design = design.mask(rows.weighting == "registered", ", registered deaths")
    return words(rows.variable) + ", " + ages + (design if design.nunique() > 1 else "")


def _weighting_names(weightings: pd.Series) -> pd.Series:
    return weightings.replace(r"^(w_.*|survey)", r"weighted (\g<0>)", regex=True)


QUESTIONS = {
    "How biased was the linkage, and did the weights mend it?": linkage,
    "How large are the gaps, and how did they change?": gaps,
    "What do they cost in years of life?": years_of_life,
    "Where?": places,
    "Can I trust it?": trust,
}
