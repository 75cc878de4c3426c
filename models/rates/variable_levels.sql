-- The levels of each census variable in use, with their ranks and each cohort's reference:
-- its best-ranked level, or else the largest over all cohorts.
{%- set plan = plan() %}
{%- set served = plan.variables.cell_sets | map(attribute='serves') | sum(start=[]) | unique | list %}

with sizes as (
    select 0 as cohort, '' as variable, '' as level, 0e0 as people
    where false
    {%- for name in served %}
    {%- set id = plan.variables.ids[name] %}
    union all
    select cohort, {{ sql_text(name) }}, {{ id }}, sum(unweighted)
    from (
        select cohort, {{ id }}, unweighted from {{ ref('survivor_cells') }}
        where is_followed and cell_set = {{ cell_set_of(plan, name) }}
        union all
        select cohort, {{ id }}, linked_deaths from {{ ref('death_cells') }}
        where is_followed
    )
    group by all
    {%- endfor %}
),

-- depends_on: {{ ref('survivor_cells') }}, {{ ref('death_cells') }}
ranked as (
    select
        sizes.*,
        levels.rank,
        coalesce(levels.ordered, false) as is_ordered,
        sum(sizes.people) over (partition by sizes.variable, sizes.level) as people_in_all_cohorts
    from sizes
    left join {{ ref('input_levels') }} as levels on sizes.variable = levels.variable and lower(sizes.level) = levels.level_key
)

select
    cohort,
    variable,
    level,
    rank,
    is_ordered,
    first(level) over (
        partition by cohort, variable
        order by rank asc nulls last, level = 'missing' asc, people_in_all_cohorts desc, level asc
    ) as reference_level
from ranked
