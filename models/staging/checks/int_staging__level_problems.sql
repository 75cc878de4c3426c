-- Checks the ranks of levels, and the levels that the vars of the regional model name. One row for each problem found.
{%- set plan = plan() %}

with variables as (
    select * from {{ ref('int_staging__variables') }}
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
    anti join {{ ref('int_staging__census_cores') }} as census
        on keyed.setting = 'regional_ethnicities' and keyed.level_key = nullif(lower(census.ethnicity), 'missing')
    where setting <> ''
),

levels as (
    select
        *,
        count(*) over (partition by variable, level_key) as same_level,
        count(*) over (partition by variable, rank) as same_rank
    from {{ ref('int_staging__level_ranks') }}
)

{{ select_error('{setting}', 'names one that the census does not have', value='choice') }}
from unknown_choices
where {{ sound_files(plan, 'census') is not none }}

union all

{{ select_error('level_key', 'is given more than once', value="concat_ws(', ', variable, level_key)") }}
from levels
where same_level > 1 and level_key is not null

union all

{{ select_error('rank', 'is given more than once', value="concat_ws(', ', variable, rank)") }}
from levels
where same_rank > 1 and rank is not null

union all

{{ select_warning('variable', 'is not in the var compare_by, so it has no rates or indices', value='variable') }}
from levels
where
    exists (select 1 from variables) and is_own and variable not in (
        select variables.variable from variables
        where variables.is_compared
    )
