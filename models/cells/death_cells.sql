-- The weighted deaths of every study design, with the terms from which every variance is made. One row for each set of
-- deaths with the same cohort, weighting, profile, sex, age, cause, stratum and time. Several rows may agree in all of
-- those, so always sum them. A row may be one person, so the table is confidential.
--
-- With u the influence of a cell's person on an estimate, the variance is
--     sum of own * u^2  -  sum over strata of (sum of shared * u)^2  +  sum over clusters of (sum of clustered * u)^2.
-- With no weights, own is the deaths and the rest is nothing. int_cells__census_deaths.sql has the terms of
-- linkage weights, and int_cells__follow_up_weighted.sql those of a survey, whose survivors have them too.
select * from {{ ref('int_cells__census_deaths') }}

union all by name

select
    tabulation,
    cohort,
    weighting,
    profile,
    sex,
    last_age as age,
    cause,
    broad_cause,
    cause_class,
    stratum,
    entry_age,
    true as is_followed,
    age_fraction,
    followed_from,
    followed_to as years_followed,
    followed_to as years_open,
    entry_age + age_fraction + followed_to as exact_age,
    0e0 as years_lost,
    false as lacks_time,
    people as deaths,
    own,
    shared,
    records as unweighted_deaths,
    records as linked_deaths,
    record_key as linked_key,
    cluster_number,
    clustered
from {{ ref('int_cells__follow_up_weighted') }}
where died

union all by name

select
    tabulation,
    cohort,
    'registered' as weighting,
    profile,
    sex,
    age,
    cause,
    broad_cause,
    cause_class,
    true as is_followed,
    false as lacks_time,
    deaths,
    deaths as own,
    deaths as unweighted_deaths,
    cast(round(deaths) as bigint) as linked_deaths,
    deaths_key as linked_key
from {{ ref('int_cells__registered_deaths') }}
where deaths <> 0
