-- The profiles of a follow-up file. One row for each combination of its categories and each tabulation.
{%- set design = design_plan(plan(), 'follow_up') %}

-- depends_on: {{ ref('build_info') }}
with combinations as (
    select distinct sex{% for id in design.columns.values() %}, {{ id }}{% endfor %} from {{ ref('stg_follow_up') }}
),

tabulated as (
    select
        combinations.*,
        {%- for name, id in design.columns.items() %}
        case
            when tabulation in (0{% for served in design.tabulations %}{{ ', ' ~ loop.index if name in served }}{% endfor %})
                then {{ id }}
            else ''
        end as shown_{{ id }},
        {%- endfor %}
        cast(tabulation as int) as tabulation
    from combinations
    cross join range(1, {{ design.tabulations | length + 1 }}) as tabulations (tabulation)
)

select
    *,
    cast(dense_rank() over (order by tabulation, sex{% for id in design.columns.values() %}, shown_{{ id }}{% endfor %}) as int)
    + (select coalesce(max(census.profile), 0) from {{ ref('int_cells__census_profiles') }} as census) as profile
from tabulated
