-- A released interval holds the exact estimate, and rules out no effect only if the exact interval does.
-- A rate keeps its row and its interval. python/benchmarks/audit checks every other column too.
{%- set checks = [
    ('mortality_rates', 'standardised_rate', 'null'), ('mortality_rates', 'rate_ratio', 1), ('inequality_indices', 'sii', 0),
    ('regression_ratios', 'ratio', 1), ('cause_contributions', 'gap', 0), ('inequality_trends', 'change', 0),
    ('adjusted_rates', 'rate_ratio', 1), ('gap_verdicts', 'rate_ratio', 1),
    ('life_tables', 'ex', 'null'), ('smoothed_rates', 'mx', 'null'), ('regional_inequalities', 'rate_ratio', 1)
] %}

with figures as (
    {%- for name, column, no_effect in checks %}
    {{ 'union all' if not loop.first }}
    select
        '{{ name }}.{{ column }}' as name,
        {{ no_effect }} as no_effect,
        [released.{{ column }}, released.{{ column }}_low, released.{{ column }}_high] as released,
        [exact.{{ column }}, exact.{{ column }}_low, exact.{{ column }}_high] as exact
    from {{ ref('release_' ~ name) }} as released
    inner join {{ ref(name) }} as exact using ({{ released_tables()[name].key.split() | join(', ') }})
    {%- endfor %}
)

select
    name,
    released,
    exact
from figures
where
    exact[1] not between released[2] - 1e-9 and released[3] + 1e-9
    or (no_effect between exact[2] and exact[3] and no_effect not between released[2] - 1e-9 and released[3] + 1e-9)
    or (name not like '%.change' and released[1] + exact[2] + exact[3] is not null and released[2] + released[3] is null)

union all

select
    'mortality_rates' as name,
    null as released,
    [exact.standardised_rate] as exact
from {{ ref('mortality_rates') }} as exact
semi join {{ ref('int_release__row_bases') }} as bases on {{ basis_place(released_tables().mortality_rates.basis) }} = bases.place
anti join {{ ref('release_mortality_rates') }} using (cohort, weighting, sex, age_range, cause, variable, level)
