-- All eligible deaths by the death record's coding, for the regressions of linkage and the weighted
-- census-mortality ratios.
-- depends_on: {{ ref('build_info') }}
{%- set plan = plan() %}
{%- set ids = columns_of(plan, plan.variables.on_both).values() | list %}

select
    cohort,
    sex,
    age_from,
    age_to,
    age_group,
    age_band,
    {%- for id in ids %}
    {{ id }},
    {%- endfor %}
    cause,
    floor(years_to_death) as whole_years,
    {{ death_counts() }}
from {{ ref('input_deaths') }}
where exists (select 1 from {{ ref('input_cohorts') }})
group by all
