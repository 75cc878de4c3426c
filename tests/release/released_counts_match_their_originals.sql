-- Every row that may be named is released. Its count is within the rounding of the truth, or else blank by a rule;
-- and what rests on a blank count is blank with it.
{%- set checks = [
    ('linkage_rates', 'linked_deaths', 'linked_share'),
    ('mortality_rates', 'deaths', 'crude_rate, standardised_rate, rate_ratio, rate_difference, smr, attributable_fraction'),
    ('regression_ratios', 'linked_deaths', 'ratio'),
    ('census_mortality_ratios', 'census_deaths', 'ratio, weighted_ratio'),
    ('smoothed_rates', 'deaths', 'direct_mx'),
    ('regional_inequalities', 'linked_deaths', 'standardised_rate, rate_ratio')
] %}

{%- for name, count, resting in checks %}
{%- set table = released_tables()[name] %}
{%- set key = table.key.split() | join(', ') %}
{{ 'union all' if not loop.first }}
select
    '{{ name }}' as table_name,
    exact.place
from (
    select
        *,
        {{ "weighting in ('unweighted', 'registered')" if name == 'mortality_rates' else 'true' }} as is_unweighted
    from {{ ref(name) }}
    inner join {{ ref('int_release__row_bases') }} as bases on {{ basis_place(table.basis) }} = bases.place
) as exact
cross join {{ ref('int_release__settings') }} as rules
left join {{ ref('release_' ~ name) }} as released using ({{ key }})
where
    released.{{ key.split(', ')[0] }} is null
    or case
        when released.{{ count }} is null
            then
                (exact.is_shown and (exact.is_unweighted or exact.{{ count }} >= 2 * (rules.threshold + rules.step)))
                or coalesce(released.{{ resting.replace(', ', ', released.') }}) is not null
        when exact.is_unweighted
            then
                exact.{{ count }} + rules.below + 1 <= rules.threshold
                or abs(released.{{ count }} - exact.{{ count }}) >= rules.step
        else abs(released.{{ count }} - exact.{{ count }}) > 3 * rules.step * greatest(exact.{{ count }} / exact.records, 1)
    end
{%- endfor %}
