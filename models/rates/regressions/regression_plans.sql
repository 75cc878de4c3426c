-- Each row of regressions for each cohort, with its defaults and names resolved.
with listed_causes as (
    select
        cause,
        broad_cause
    from {{ ref('input_rows') }}
    where input = 'causes'
),

members as (
    select
        cause as name,
        cause
    from listed_causes
    union
    select
        broad_cause,
        cause
    from listed_causes
    union
    select
        level_group,
        member
    from {{ ref('input_pooling_groups') }}
    where variable = 'cause' and member <> 'missing'
),

causes as (
    select
        name,
        list(cause order by cause) as causes
    from members
    group by name
),

cohorts as (
    select * from {{ ref('cohort_weightings') }}
    where weighting = 'unweighted'
),

on_death_records as (
    select distinct variable from {{ ref('profile_levels') }}
    where coding = 'death_record'
)

select
    regressions.analysis,
    cohorts.cohort,
    regressions.model,
    regressions.exposure,
    coalesce(list_transform(string_split(regressions.adjust_for, ' '), lambda term: {{ normal_name('term') }}), []) as adjust_for,
    regressions.sex,
    regressions.age_from,
    regressions.age_to,
    regressions.cause,
    causes.causes,
    coalesce(regressions.weighting, settings.weighting) as weighting,
    regressions.follow_up_from,
    cohorts.follow_up_years,
    levels.reference_level,
    regressions.exposure in (select on_death_records.variable from on_death_records) as is_on_both_records
from {{ ref('input_rows') }} as regressions
cross join cohorts
cross join {{ ref('settings') }} as settings
left join causes on regressions.cause = causes.name
left join (select distinct
    cohort,
    variable,
    reference_level
from {{ ref('variable_levels') }}) as levels
    on cohorts.cohort = levels.cohort and regressions.exposure = levels.variable
where regressions.input = 'regressions'
