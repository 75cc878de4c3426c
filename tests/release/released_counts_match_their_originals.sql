-- With a key, every row is released; its count is within one base of the truth, or suppressed
-- because it is small; and what rests on a suppressed count is suppressed with it.
{%- set rules = release_rules() %}
{%- set checks = [
    ('linkage_rates', 'cohort, variable, level', 'actual_deaths', 'actual_deaths', ['linked_share']),
    ('linkage_rates', 'cohort, variable, level', 'linked_deaths', 'linked_deaths', ['linked_share']),
    ('weight_validation', 'cohort, weighting, variable, level', 'linked_deaths', 'linked_deaths', ['weighted_deaths']),
    ('mortality_rates', 'cohort, weighting, sex, age_range, cause, variable, level', 'deaths', 'linked_deaths',
        and_limits('crude_rate', 'standardised_rate', 'rate_ratio', 'rate_difference', 'smr', 'attributable_fraction')),
    ('regression_ratios', 'analysis, cohort, level', 'linked_deaths', 'linked_deaths', and_limits('ratio')),
    ('census_mortality_ratios', 'cohort, variable, level', 'census_deaths', 'census_deaths', ['ratio'] + and_limits('weighted_ratio')),
    ('smoothed_rates', 'period, population_group, region, sex, age', 'deaths', 'deaths', ['direct_mx']),
    ('regional_inequalities', 'cohort, region, variable, level, method', 'linked_deaths', 'linked_deaths',
        and_limits('standardised_rate', 'rate_ratio'))
] %}

{%- for name, key, count, basis, resting in checks %}
{{ 'union all' if not loop.first }}
select
    '{{ name }}' as table_name,
    concat_ws(', ', {{ key }}) as cell
from (
    select
        *,
        {{ basis }} as basis
    from {{ '(' ~ rates_with_sums() ~ ')' if name == 'mortality_rates' else ref(name) }}
    where exists (select 1 from {{ ref('release_draws') }})
) as exact
full outer join {{ ref('release_' ~ name) }} as released using ({{ key }})
where
    exact.{{ key.split(', ')[0] }} is null or released.{{ key.split(', ')[0] }} is null
    or case
        when released.{{ count }} is null
            then
                least(exact.basis, exact.{{ count }})
                >= {{ rules.least }} + {{ rules.base }} * sign({{ rules.least }} % {{ rules.base }})
                and exact.{{ count }} is not null
                or coalesce(released.{{ resting | join(', released.') }}) is not null
        else
            round(exact.basis, 6) < {{ rules.least }}
            or not abs(released.{{ count }} - exact.{{ count }}) < {{ rules.base }}
            {%- if name == 'mortality_rates' %} * (1 + (exact.weighting = 'survey')::int * exact.deaths / exact.basis){% endif %}
    end
{%- endfor %}
