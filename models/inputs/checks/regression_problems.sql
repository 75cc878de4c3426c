-- Regressions and inactivity figures that don't fit the data.
{%- set plan = plan() %}
{%- set designs = ['census', 'follow_up', 'mortality_counts'] %}
{%- set is_whole = plan.inputs.items() | selectattr('0', 'in', designs) | selectattr('1.broken') | list | length == 0 %}

with variables as (
    select * from {{ ref('input_variables') }}
),

cohorts as (
    select
        cohort,
        follow_up_years
    from {{ ref('stg_cohorts') }}
),

regressions as (
    select * from {{ ref('stg_regressions') }}
),

terms as (
    select
        file,
        file_row,
        model,
        exposure,
        {{ normal_name('part') }} as term
    from (select
        *,
        {{ each_part('adjust_for', ' ') }} as part
    from regressions) as parts
),

causes as (
    select 'all' as cause
    union
    select cause from {{ ref('stg_causes') }}
    union
    select broad_cause from {{ ref('stg_causes') }}
    union
    select level_group from {{ ref('input_pooling_groups') }}
    where variable = 'cause'
),

inactivity as (
    select
        inactivity.file,
        inactivity.file_row,
        inactivity.analysis,
        coalesce(variables.is_on_both, false) as is_on_both,
        regressions.analysis is not null as is_known
    from {{ ref('stg_inactivity') }} as inactivity
    left join regressions on lower(inactivity.analysis) = lower(regressions.analysis)
    left join variables on regressions.exposure = variables.variable and variables.design = 'census'
)

select
    'error' as severity,
    file,
    file_row,
    'exposure' as column_name,
    exposure as value,
    'names no category of the people or counts; after column_names, use our name for it' as problem
from regressions
where {{ is_whole }} and exposure not in (select variables.variable from variables)

union all

select
    'error' as severity,
    file,
    file_row,
    'adjust_for' as column_name,
    term as value,
    'names no category of the people or counts; separate names with spaces' as problem
from terms
where {{ is_whole }} and term not in ('age', 'attained_age_group') and term not in (select variables.variable from variables)

union all

select
    'error' as severity,
    file,
    file_row,
    'adjust_for' as column_name,
    term as value,
    'is for Poisson models only' as problem
from terms
where term = 'attained_age_group' and model = 'logistic'

union all

select
    'error' as severity,
    file,
    file_row,
    'adjust_for' as column_name,
    term as value,
    'repeats the exposure' as problem
from terms
where term = exposure

union all

select
    'error' as severity,
    file,
    file_row,
    'cause' as column_name,
    cause as value,
    'is no cause, broad cause or group of causes' as problem
from regressions
where
    cause not in (
        select causes.cause from causes
        where causes.cause is not null
    )

union all

select
    'error' as severity,
    file,
    file_row,
    'age_to' as column_name,
    cast(age_to as string) as value,
    'is less than age_from' as problem
from regressions
where age_to < age_from

union all

select
    'error' as severity,
    file,
    file_row,
    'follow_up_from' as column_name,
    cast(follow_up_from as string) as value,
    'leaves no follow-up' as problem
from regressions
where
    follow_up_from >= (select max(cohorts.follow_up_years) from cohorts)
    and 'follow_up' not in (select variables.design from variables)

union all

select
    'error' as severity,
    file,
    file_row,
    'analysis' as column_name,
    analysis as value,
    'names no row of regressions' as problem
from inactivity
where not is_known

union all

select
    'error' as severity,
    file,
    file_row,
    'analysis' as column_name,
    analysis as value,
    'has an exposure that is not on both the census and the death records' as problem
from inactivity
where {{ is_whole }} and is_known and not is_on_both
