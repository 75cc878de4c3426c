-- Ranks and regional settings that name levels wrongly.
{%- set plan = plan() %}

with variables as (
    select * from {{ ref('input_variables') }}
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
    select cohort from {{ ref('stg_cohorts') }}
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
)

select
    'error' as severity,
    file,
    file_row,
    setting as column_name,
    choice as value,
    'names one that the census does not have' as problem
from unknown_choices
where {{ sound_files(plan, 'census') is not none }}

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
    exists (select 1 from variables) and is_own and variable not in (
        select variables.variable from variables
        where variables.is_compared
    )
