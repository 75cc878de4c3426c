-- The level of each variable in each profile. The total is the variable all.
-- Everyone is in every tabulation, so is_compared holds in only the first that has a variable of compare_by.
{%- set plan = plan() %}

with levels as (
    select
        profile,
        coding,
        tabulation,
        'all' as variable,
        'all' as level,
        true as is_chosen
    from {{ ref('profiles') }}
    {%- for name, id in profile_columns(plan).items() %}
    union all
    select
        profile,
        coding,
        tabulation,
        {{ sql_text(name) }},
        {{ id }},
        {{ name in plan.variables.compare_by }}
    from {{ ref('profiles') }}
    where {{ id }} <> ''
    {%- endfor %}
),

numbered as (
    select
        variable,
        level,
        cast(row_number() over (order by variable, level) as int) as level_number,
        min(min(nullif(tabulation, 0))) over (partition by variable) as first_tabulation
    from levels
    group by variable, level
)

select
    levels.profile,
    levels.coding,
    levels.tabulation,
    levels.variable,
    levels.level,
    numbered.level_number,
    levels.is_chosen and levels.coding = 'census' and levels.tabulation in (0, numbered.first_tabulation) as is_compared
from levels
inner join numbered on levels.variable = numbered.variable and levels.level = numbered.level
