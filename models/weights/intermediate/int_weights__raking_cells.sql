-- Actual and base-weighted deaths, which raking starts from. One row for each cohort and combination of the levels of
-- all the margins in rake_margins.
{%- set plan = plan() %}

select
    deaths.cohort,
    {%- for margin in plan.variables.rake_margins %}
    {{ margin_level(plan, margin, 'deaths') }} as margin_{{ loop.index }},
    {%- endfor %}
    cast(sum(deaths.n) as bigint) as actual_deaths,
    sum(deaths.n * deaths.w_base) as base_weighted_deaths
from {{ ref('int_weights__base_weighted_deaths') }} as deaths
group by all
