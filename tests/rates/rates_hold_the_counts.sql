-- Each level's rates hold the deaths and person-years of the tables that it sums, unless some count there is unknown.
with by_cause as (
    select
        counts.table_name,
        counts.age_label,
        coalesce(causes.broad_cause, 'all') as broad_cause,
        coalesce(sum(counts.deaths) filter (causes.cause = causes.broad_cause), sum(counts.deaths)) as deaths
    from {{ ref('stg_mortality_counts') }} as counts
    left join {{ ref('int_staging__given_causes') }} as causes
        on
            causes.input = 'mortality_counts' and counts.cause = causes.cause_text
            and coalesce(counts.icd_version, '') = causes.icd_version
    where counts.age_label <> 'all'
    group by all
),

deaths as (
    select
        table_name,
        coalesce(sum(deaths) filter (broad_cause = 'all'), sum(deaths)) as deaths
    from by_cause
    group by table_name, age_label
),

members as (
    select
        profiles.period as cohort,
        profiles.sex,
        levels.variable,
        levels.level,
        summed_tables.table_name,
        summed_tables.population_table,
        spans.first_age,
        spans.end_age
    from {{ ref('int_cells__summed_profiles') }} as profiles
    inner join {{ ref('profile_levels') }} as levels on profiles.profile = levels.profile and levels.is_compared
    inner join {{ ref('int_cells__tables_to_sum') }} as summed_tables on profiles.sum_id = summed_tables.sum_id
    inner join (
        select
            sum_id,
            min(age) as first_age,
            max(end_age) as end_age
        from {{ ref('int_cells__summed_tables') }}
        group by sum_id
    ) as spans on profiles.sum_id = spans.sum_id
),

expected_deaths as (
    select
        members.* exclude (table_name),
        coalesce(sum(deaths.deaths), 0) as deaths
    from (select distinct
        cohort,
        sex,
        variable,
        level,
        table_name
    from members) as members
    left join deaths using (table_name)
    group by all
),

expected_years as (
    select
        members.cohort,
        members.sex,
        members.variable,
        members.level,
        sum(bands.person_years) as person_years
    from members
    inner join {{ ref('int_staging__band_ends') }} as bands
        on
            members.population_table = bands.table_name and bands.input in ('mortality_counts', 'count_populations')
            and members.first_age <= bands.age and members.end_age > bands.age
    group by all
),

registered as (
    select * from ({{ rates_with_sums() }})
    where weighting = 'registered' and age_range = 'all' and cause = 'all'
)

select expected_deaths.*
from expected_deaths
left join expected_years using (cohort, sex, variable, level)
left join registered using (cohort, sex, variable, level)
where
    registered.is_unknown is not true and (
        {{ differs('registered.deaths', 'expected_deaths.deaths') }}
        or {{ differs('registered.person_years', 'expected_years.person_years') }}
    )
