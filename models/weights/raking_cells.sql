-- Deaths cross-classified by every margin of rake_margins.
{%- set plan = plan() %}

select
    deaths.cohort,
    {%- for margin in plan.variables.rake_margins %}
    {{ margin_level(plan, margin, 'deaths') }} as margin_{{ loop.index }},
    {%- endfor %}
    cast(sum(deaths.n) as bigint) as actual_deaths,
    sum(deaths.n * deaths.w_base) as base_weighted_deaths
from {{ ref('stratified_deaths') }} as deaths
group by all
