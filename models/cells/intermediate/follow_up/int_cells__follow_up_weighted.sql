-- The follow-up file's deaths and survivors under each of its weightings, with their terms of a variance. One row for
-- each weighting and set of people with the same cohort, profile, ages and outcome, and in a survey the same cluster.
--
-- death_cells.sql has the formula of a variance, and int_staging__survey_clusters.sql has a survey's factors. Where
-- each person is a cluster, the cluster's term is in `own`.
with counts as (
    select * from {{ ref('int_cells__follow_up_people') }}
    inner join (
        select distinct
            profile,
            tabulation,
            sex
        from {{ ref('int_cells__follow_up_profiles') }}
    ) using (profile)
),

strata as (
    select distinct
        stratum,
        cluster_factor,
        stratum_factor
    from {{ ref('int_staging__survey_clusters') }}
),

unweighted as (
    select
        tabulation,
        cohort,
        profile,
        sex,
        entry_age,
        last_age,
        first_birthday,
        first_anniversary,
        last_anniversary,
        died,
        cause,
        broad_cause,
        cause_class,
        sum(records) as people,
        sum(record_key) as record_key,
        sum(fractions) / people as age_fraction,
        sum(starts) / people as followed_from,
        sum(ends) / people as followed_to
    from counts
    group by all
)

select  -- noqa: AM07
    * exclude (first_birthday, first_anniversary, last_anniversary, people, record_key),
    'unweighted' as weighting,
    cast(people as bigint) as records,
    cast(record_key as bigint) as record_key,
    cast(people as double) as people,
    cast(people as double) as own
from unweighted

union all by name

select
    tabulation,
    cohort,
    profile,
    sex,
    entry_age,
    last_age,
    died,
    cause,
    broad_cause,
    cause_class,
    weighted_fractions / weight as age_fraction,
    weighted_starts / weight as followed_from,
    weighted_ends / weight as followed_to,
    'survey' as weighting,
    records,
    record_key,
    weight as people,
    case when cluster_number is null then squared_weight * strata.cluster_factor else 0 end as own,
    stratum,
    weight * sqrt(strata.stratum_factor) as shared,
    cluster_number,
    case when cluster_number is not null then weight * sqrt(strata.cluster_factor) end as clustered
from counts
inner join strata using (stratum)
where weight is not null
