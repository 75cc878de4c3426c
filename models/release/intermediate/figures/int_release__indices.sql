-- The slope and relative indices with their variances, made from rounded counts. One row for each cohort, weighting,
-- sex, age range, cause and ordered variable.
--
-- The plain version of a variance is that of independent deaths.
{%- set indices = ['linear_sii', 'linear_rii', 'poisson_sii', 'poisson_rii'] %}

with cells as (
    select cells.* replace (cells.deaths * rates.on_deaths as deaths)
    from {{ ref('int_rates__by_band') }} as cells
    inner join {{ ref('int_release__rates') }} as rates on cells.rate_row = rates.rate_row
),

rounded as (
    select
        terms.index_row,
        {%- for name in indices %}
        min(terms.{{ name }}) as {{ name }},
        sum(terms.deaths * terms.on_{{ name }} ** 2 * widened(rates.shown, 1) / rates.shown) as {{ name }}_plain,
        {%- endfor %}
        min(rates.shown) as shown
    from {{ recomputed(
        'int_rates__index_fits',
        int_rates__standardised=ref('int_release__rates'),
        int_rates__by_band='cells'
    ) }} as terms
    inner join {{ ref('int_release__rates') }} as rates on terms.rate_row = rates.rate_row
    group by terms.index_row
),

exact as (
    select
        {%- for name in indices %}
        sum(deaths * on_{{ name }} ** 2) as {{ name }}_plain,
        {%- endfor %}
        index_row
    from {{ ref('int_rates__index_fits') }}
    group by index_row
)

select
    {%- for name in indices %}
    case when variances.{{ name }} is not null then rounded.{{ name }} end as {{ name }},
    carried(variances.{{ name }}_variance, exact.{{ name }}_plain, rounded.{{ name }}_plain, rounded.shown)
        as {{ name }}_variance,
    {%- endfor %}
    index_row
from rounded
inner join exact using (index_row)
inner join {{ ref('int_rates__index_variances') }} as variances using (index_row)
