-- region_factor scales a death's weight so that the region on its death record has its actual
-- deaths: the paper's sensitivity analysis.
{%- set plan = plan() %}
{%- set weighting = plan.settings.weighting or 'unweighted' %}

with deaths as (
    {{ regional_rows(plan, ref('death_cells'), 'age_at_death', 'is_followed') }}
),

factors as (
    select
        cohort,
        level,
        actual_deaths / nullif({{ weighting }}, 0) as region_factor
    from {{ ref('death_tallies') }}
    where variable = 'region' and level <> 'missing'
),

matched as (
    select
        deaths.*,
        factors.region_factor
    from deaths
    left join factors
        on
            deaths.cohort = factors.cohort
            and factors.level = {{ 'deaths.record_region' if 'region' in plan.variables.on_both else "'missing'" }}
)

select
    {{ regional_cell() }},
    stratum,
    exact_age,
    years_lost,
    region_factor,
    sum({{ weighting }}) as deaths,
    sum({{ weighting }}_own) as own,
    sum({{ weighting }}_shared) as shared,
    cast(sum(linked_deaths) as bigint) as linked_deaths,
    cast(sum(linked_key) as bigint) as linked_key
from matched
group by all
