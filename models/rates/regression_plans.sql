-- Each row of regressions for each cohort, with its defaults and names resolved.
with members as (
    select cause as name, cause from {{ ref('input_causes') }}
    union
    select broad_cause, cause from {{ ref('input_causes') }}
    union
    select level_group, member from {{ ref('input_pooling_groups') }}
    where variable = 'cause' and member <> 'missing'
),

causes as (
    select name, list(cause order by cause) as causes from members group by name
),

cohorts as (
    select distinct cohort from {{ ref('death_cells') }}
)

select
    regressions.* exclude (file, file_row, weighting, adjust_for),
    coalesce(regressions.adjust_for, '') as adjust_for,
    coalesce(regressions.weighting, '{{ plan().settings.weighting }}') as weighting,
    cohorts.cohort,
    listed.follow_up_years,
    causes.causes,
    levels.reference_level
from {{ ref('input_regressions') }} as regressions
cross join cohorts
inner join {{ ref('input_cohorts') }} as listed on cohorts.cohort = listed.cohort
left join causes on regressions.cause = causes.name
left join (select distinct cohort, variable, reference_level from {{ ref('variable_levels') }}) as levels
    on cohorts.cohort = levels.cohort and regressions.exposure = levels.variable
