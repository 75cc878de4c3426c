-- Regressions, ranks, inactivity figures and regional settings that don't fit the census.
{%- set plan = plan() %}
{%- set has_census = sound_files(plan, 'census') is not none %}

with variables (variable, is_on_both, is_compared) as (
    values
    {%- for name in plan.variables.on_census %}
    ({{ sql_text(name) }}, {{ name in plan.variables.on_both }}, {{ name in plan.variables.compare_by }}),
    {%- endfor %}
    ('age', false, false)
),

chosen (setting, choice) as (
    values
    {%- for setting in ['regional_cohorts', 'regional_ethnicities'] %}
    {%- for choice in plan.settings[setting] or [] %}
    ('{{ setting }}', {{ sql_text(choice) }}),
    {%- endfor %}
    {%- endfor %}
    ('', '')
),

cohorts as (
    select
        cohort,
        follow_up_years
    from {{ ref('input_rows') }}
    where input = 'cohorts'
),

regressions as (
    select * from {{ ref('input_rows') }}
    where input = 'regressions'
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
    select cause from {{ ref('input_rows') }}
    where input = 'causes'
    union
    select broad_cause from {{ ref('input_rows') }}
    where input = 'causes'
    union
    select level_group from {{ ref('input_pooling_groups') }}
    where variable = 'cause'
),

unknown_choices as (
    select
        'settings' as file,
        cast(null as bigint) as file_row,
        setting,
        choice
    from (select
        *,
        {{ level_key("'ethnicity'", 'chosen.choice') }} as level_key
    from chosen) as keyed
    anti join cohorts on keyed.setting = 'regional_cohorts' and keyed.choice = cast(cohorts.cohort as string)
    anti join {{ ref('census_cores') }} as census
        on keyed.setting = 'regional_ethnicities' and keyed.level_key = nullif(lower(census.ethnicity), 'missing')
    where setting <> ''
),

levels as (
    select
        *,
        count(*) over (partition by variable, level_key) as same_level,
        count(*) over (partition by variable, rank) as same_rank
    from {{ ref('input_levels') }}
),

inactivity as (
    select
        inactivity.file,
        inactivity.file_row,
        inactivity.analysis,
        coalesce(variables.is_on_both, false) as is_on_both,
        regressions.analysis is not null as is_known
    from {{ ref('input_rows') }} as inactivity
    left join regressions on lower(inactivity.analysis) = lower(regressions.analysis)
    left join variables on regressions.exposure = variables.variable
    where inactivity.input = 'inactivity'
)

select
    'error' as severity,
    file,
    file_row,
    setting as column_name,
    choice as value,
    'names one that the census does not have' as problem
from unknown_choices
where {{ has_census }}

union all

select
    'error' as severity,
    file,
    file_row,
    'exposure' as column_name,
    exposure as value,
    'names no category of the census; after column_names, use our name for it' as problem
from regressions
where
    {{ has_census }} and exposure not in (
        select variables.variable from variables
        where variables.variable <> 'age'
    )

union all

select
    'error' as severity,
    file,
    file_row,
    'adjust_for' as column_name,
    term as value,
    'names no category of the census; separate names with spaces' as problem
from terms
where {{ has_census }} and term <> 'attained_age_group' and term not in (select variables.variable from variables)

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
where follow_up_from >= (select max(cohorts.follow_up_years) from cohorts)

union all

select
    'error' as severity,
    file,
    file_row,
    'level_key' as column_name,
    concat_ws(', ', variable, level_key) as value,
    'is given more than once' as problem
from levels
where same_level > 1 and level_key is not null

union all

select
    'error' as severity,
    file,
    file_row,
    'rank' as column_name,
    concat_ws(', ', variable, rank) as value,
    'is given more than once' as problem
from levels
where same_rank > 1 and rank is not null

union all

select
    'warning' as severity,
    file,
    file_row,
    'variable' as column_name,
    variable as value,
    'is not in the var compare_by, so it has no rates or indices' as problem
from levels
where
    {{ has_census }} and is_own and variable not in (
        select variables.variable from variables
        where variables.is_compared
    )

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
where {{ has_census }} and is_known and not is_on_both
