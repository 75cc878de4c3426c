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
)

select * replace (rounded_years as person_years, {{ moved('mx', 'factor', 'factor') }}) from cells
