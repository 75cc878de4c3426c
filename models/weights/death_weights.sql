-- The five weights of each death, which are 0 if it is unlinked. One row for each row of the deaths input. These are
-- unit records.
--
-- Each weight is the base weight of linkage_strata, times a factor from int_weights__scaling_factors or
-- int_weights__raking_factors.
-- noqa: disable=LT02
{%- set plan = plan() %}

with deaths as (
    select * from {{ ref('int_weights__base_weighted_deaths') }}
),

scaling as (
    select * from {{ ref('int_weights__scaling_factors') }}
),

raking as (
    select * from {{ ref('int_weights__raking_factors') }}
)

select
    deaths.cohort,
    deaths.death_id,
    deaths.census_id,
    deaths.linked,
    deaths.n,
    deaths.stratum,
    cast(deaths.w_base as double) as w_base,
    {%- for weighting in scaling_variables() %}
    deaths.w_base * {{ weighting }}_cells.factor as {{ weighting }},
    {%- endfor %}
    deaths.w_base
    {%- for margin in plan.variables.rake_margins %} * margin_{{ loop.index }}.factor{% endfor %} as w_raked
from deaths
{%- for weighting, variable in scaling_variables().items() %}
left join scaling as {{ weighting }}_cells
    on
        {{ weighting }}_cells.weighting = '{{ weighting }}' and deaths.cohort = {{ weighting }}_cells.cohort
        and deaths.age_group = {{ weighting }}_cells.age_group and deaths.sex = {{ weighting }}_cells.sex
        and deaths.{{ variable }} = {{ weighting }}_cells.level
{%- endfor %}
{%- for margin in plan.variables.rake_margins %}
left join raking as margin_{{ loop.index }}
    on
        margin_{{ loop.index }}.margin = {{ loop.index }} and deaths.cohort = margin_{{ loop.index }}.cohort
        and {{ margin_level(plan, margin, 'deaths') }} = margin_{{ loop.index }}.level
{%- endfor %}
