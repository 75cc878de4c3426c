-- A smoothed rate rests on its whole fit, so it is kept where its own cell's count is not.
{%- set rules = release_rules() %}

with cells as (
    select
        *,
        {{ count_key('deaths') }} as deaths_key,
        {{ rounded_exposure(rules) }} as rounded_years,
        {{ posterior_factor('mx', 'deaths', rounded('deaths', count_key('deaths'), rules.base)) }} as factor,
        not sum(deaths) over (partition by period, population_group, region, sex) >= {{ rules.least }} as is_thin
    from {{ ref('smoothing_fits') }}
),

moved as (
    select
        * replace (
            rounded_years as person_years,
            {%- for name in ['mx', 'qx', 'dx'] %}
            {{ moved(name, 'factor', 'factor') }},
            {%- endfor %}
        )
    from cells
)

select
    * replace (
        {%- for name in and_limits('qx') %}
        case when width is null and qx is not null then 1 when qx is not null then least({{ name }}, 1) end as {{ name }},
        {%- endfor %}
    )
from moved
