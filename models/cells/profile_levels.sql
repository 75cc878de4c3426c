-- What each profile number stands for. One row for each profile and variable, with its level. The variable all is the
-- total.
--
-- Everyone is in every tabulation. So that no one is counted twice, is_compared is true in only the first tabulation
-- that has the variable.
{%- set plan = plan() %}
{%- set designs = {'follow_up': design_plan(plan, 'follow_up'), 'counts': design_plan(plan, 'counts')} %}

with census as (
    select
        profile,
        coding,
        tabulation,
        'all' as variable,
        'all' as level
    from {{ ref('int_cells__census_profiles') }}
    {%- for name, id in profile_columns(plan).items() %}
    union all
    select
        profile,
        coding,
        tabulation,
        {{ sql_text(name) }},
        {{ id }}
    from {{ ref('int_cells__census_profiles') }}
    where {{ id }} <> ''
    {%- endfor %}
),

given as (
    select distinct
        'follow_up' as design,
        '' as rivals,
        profile,
        tabulation,
        unnest(['all', 'sex'{% for name in designs.follow_up.columns %}, {{ sql_text(name) }}{% endfor %}]) as variable,
        unnest(['all', sex{% for id in designs.follow_up.columns.values() %}, shown_{{ id }}{% endfor %}]) as level
    from {{ ref('int_cells__follow_up_profiles') }}
    union all
    select
        'counts' as design,
        concat(profiles.period, profiles.sex = 'all') as rivals,
        profiles.profile,
        profiles.tabulation,
        levels.variable,
        case when levels.variable = 'sex' then coalesce(nullif(profiles.own_sex, 'all'), '') else levels.level end as level
    from {{ ref('int_cells__summed_profiles') }} as profiles
    inner join (
        from {{ ref('int_cells__table_levels') }}
        union all
        select distinct
            example_table,
            unnest(['all', 'sex']),
            'all'
        from {{ ref('int_cells__summed_profiles') }}
    ) as levels on profiles.example_table = levels.table_name
),

levels as (
    select
        census.*,
        'census' as design,
        '' as rivals
    from census
    union all by name
    select * from given
    {%- for design, own in designs.items() %}
    {%- for name, grouping in own.groupings.items() %}
    union all by name
    select * replace ({{ sql_text(name) }} as variable, {{ grouped_level(grouping, 'level') }} as level) from given
    where design = '{{ design }}' and variable = {{ sql_text(grouping.column) }}
    {%- endfor %}
    {%- for name in own.of_deciles %}
    union all by name
    select given.* replace ('{{ name }}' as variable, coalesce(deciles.{{ name }}, 'missing') as level) from given
    left join {{ ref('int_staging__deprivation_scale') }} as deciles on given.level = deciles.deprivation
    where given.design = '{{ design }}' and given.variable = 'deprivation' and given.level <> ''
    {%- endfor %}
    {%- endfor %}
),

-- depends_on: {{ ref('int_staging__deprivation_scale') }}
numbered as (
    select
        variable,
        level,
        cast(row_number() over (order by variable, level) as int) as level_number
    from levels
    where level <> ''
    group by variable, level
)

select
    levels.design,
    levels.profile,
    coalesce(levels.coding, levels.design) as coding,
    levels.tabulation,
    levels.variable,
    levels.level,
    numbered.level_number,
    coalesce(variables.is_compared, levels.variable = 'all') and coalesce(levels.coding, '') <> 'death_record'
    and levels.tabulation in (0, min(nullif(levels.tabulation, 0)) over same_rivals) as is_compared
from levels
inner join numbered on levels.variable = numbered.variable and levels.level = numbered.level
left join {{ ref('int_staging__variables') }} as variables
    on levels.design = variables.design and levels.variable = variables.variable
window same_rivals as (partition by levels.design, levels.rivals, levels.variable)
