-- Checks that the regressions and the inactivity figures fit the data. One row for each problem found.
{%- set plan = plan() %}
{%- set designs = ['census', 'follow_up', 'mortality_counts'] %}
{%- set is_whole = plan.inputs.items() | selectattr('0', 'in', designs) | selectattr('1.broken') | list | length == 0 %}

with variables as (
    select * from {{ ref('int_staging__variables') }}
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
    select level_group from {{ ref('int_staging__pooling_members') }}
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

{{ select_error(
    'exposure', 'names no category of the people or counts; after column_names, use our name for it', value='exposure'
) }}
from regressions
where {{ is_whole }} and exposure not in (select variables.variable from variables)

union all

{{ select_error('adjust_for', 'names no category of the people or counts; separate names with spaces', value='term') }}
from terms
where {{ is_whole }} and term not in ('age', 'attained_age_group') and term not in (select variables.variable from variables)

union all

{{ select_error('adjust_for', 'is for Poisson models only', value='term') }}
from terms
where term = 'attained_age_group' and model = 'logistic'

union all

{{ select_error('adjust_for', 'repeats the exposure', value='term') }}
from terms
where term = exposure

union all

{{ select_error('cause', 'is no cause, broad cause or group of causes', value='cause') }}
from regressions
where
    cause not in (
        select causes.cause from causes
        where causes.cause is not null
    )

union all

{{ select_error('age_to', 'is less than age_from', value='age_to') }}
from regressions
where age_to < age_from

union all

{{ select_error('follow_up_from', 'leaves no follow-up', value='follow_up_from') }}
from regressions
where
    follow_up_from >= (select max(cohorts.follow_up_years) from cohorts)
    and 'follow_up' not in (select variables.design from variables)

union all

{{ select_error('analysis', 'names no row of regressions', value='analysis') }}
from inactivity
where not is_known

union all

{{ select_error('analysis', 'has an exposure that is not on both the census and the death records', value='analysis') }}
from inactivity
where {{ is_whole }} and is_known and not is_on_both
