-- Weighted deaths equal actual deaths in each scaling cell after pooling, and in each level of
-- each raking margin.
{%- set plan = plan() %}

with deaths as (
    select
        deaths.*,
        weights.{{ weights() | join(', weights.') }}
    from {{ ref('stg_deaths') }} as deaths
    left join {{ ref('death_weights') }} as weights on deaths.cohort = weights.cohort and deaths.death_id = weights.death_id
),

raked as (
    select deaths.*
    from deaths
    where not exists (
        select 1 from {{ ref('weight_diagnostics') }} as diagnostics
        where diagnostics.cohort = deaths.cohort and diagnostics.weighting = 'w_raked' and diagnostics.note is not null
    )
),

cells as (
    {%- for weighting, variable in scaling_variables().items() %}
    {{ 'union all' if not loop.first }}
    select
        deaths.cohort,
        '{{ weighting }}' as weighting,
        scaling.pool as cell,
        sum(deaths.n) as actual_deaths,
        sum(deaths.n * deaths.{{ weighting }}) as weighted_deaths,
        bool_and(deaths.{{ weighting }} is not null) as is_whole
    from deaths
    left join {{ ref('int_weights__scaling_factors') }} as scaling
        on
            scaling.weighting = '{{ weighting }}' and deaths.cohort = scaling.cohort
            and deaths.age_group = scaling.age_group and deaths.sex = scaling.sex and deaths.{{ variable }} = scaling.level
    group by deaths.cohort, scaling.pool
    {%- endfor %}
    {%- for margin in plan.variables.rake_margins %}
    union all
    select
        raked.cohort,
        'w_raked' as weighting,
        {{ margin_level(plan, margin, 'raked') }} as cell,
        sum(raked.n) as actual_deaths,
        sum(raked.n * raked.w_raked) as weighted_deaths,
        bool_and(raked.w_raked is not null) as is_whole
    from raked
    group by all
    {%- endfor %}
)

select *
from cells
where {{ differs('weighted_deaths', 'actual_deaths') }} or cell is null or not is_whole
