-- The rows of mortality_rates, each with the ids of its reference and its total.
{%- set plan = plan() %}

with series as (
    select distinct series, cohort, sex, age_range, variable, level from {{ ref('rate_person_time') }}
),

causes as (
    select 0 as cause_number, 'all' as cause
    union all
    select cause_number, cause from {{ ref('rate_causes') }}
    where {{ has_column(plan, 'deaths', 'cause') }}
),

weightings as (
    {%- for weighting in weightings() %}
    {{ 'union all ' if not loop.first }}select {{ loop.index0 }} as weighting_number, '{{ weighting }}' as weighting
    {%- endfor %}
)

select
    {%- for name, table in [('rate_id', 'series'), ('reference_id', 'reference'), ('total_id', 'total')] %}
    {{ rate_id(table ~ '.series', 'causes.cause_number', 'weightings.weighting_number') }} as {{ name }},
    {%- endfor %}
    series.*,
    causes.*,
    weightings.*,
    levels.reference_level,
    case when levels.is_ordered then levels.rank end as rank,
    diagnostics.note as weight_note
from series
cross join causes
cross join weightings
inner join series as total
    on series.cohort = total.cohort and series.sex = total.sex and series.age_range = total.age_range and total.variable = 'all'
left join {{ ref('variable_levels') }} as levels
    on series.cohort = levels.cohort and series.variable = levels.variable and series.level = levels.level
left join series as reference
    on
        series.cohort = reference.cohort and series.sex = reference.sex and series.age_range = reference.age_range
        and series.variable = reference.variable and levels.reference_level = reference.level
left join {{ ref('weight_diagnostics') }} as diagnostics
    on series.cohort = diagnostics.cohort and weightings.weighting = diagnostics.weighting
