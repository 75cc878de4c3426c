-- How the chance of linkage makes a rate's lost years in one band vary with its deaths, and with its
-- lost years, in another: their products within each death, times the part of own beyond the weight.
{%- set sums = {} %}
{%- for weighting in weights() %}
    {%- set excess = 'greatest(' ~ weighting ~ '_own - ' ~ weighting ~ ', 0) * other_years_lost' %}
    {%- do sums.update({weighting ~ '_deaths': excess ~ ' * dies_here::int'}) %}
    {%- do sums.update({weighting ~ '_years': excess ~ ' * years_lost_here'}) %}
{%- endfor %}

with spans as (
    select * from {{ ref('death_spans') }}
),

pairs as (
    select spans.*, other.band as other_band, other.years_lost_here as other_years_lost
    from spans
    inner join spans as other on spans.death_cell = other.death_cell and spans.age_range = other.age_range
    where other.years_lost_here > 0
),

products as (
    {{ summed_by_series('pairs', ['band', 'other_band', 'cause_number'], sums) }}
),

-- A death of any cause shortens the person-time of the rate of every cause.
by_cause as (
    select
        products.series,
        rates.cause_number,
        products.band,
        products.other_band
        {%- for weighting in weights() %},
        sum(products.{{ weighting }}_deaths * (rates.cause_number in (0, products.cause_number))::int) as {{ weighting }}_deaths,
        sum(products.{{ weighting }}_years) as {{ weighting }}_years
        {%- endfor %}
    from products
    inner join (select distinct series, cause_number from {{ ref('rate_rows') }}) as rates on products.series = rates.series
    group by all
)

select
    rates.rate_id,
    by_cause.band,
    by_cause.other_band,
    {{ weight_of(weights(), 'by_cause.', '_deaths', 'rates.weighting') }} as deaths_by_years,
    {{ weight_of(weights(), 'by_cause.', '_years', 'rates.weighting') }} as years_by_years
from by_cause
inner join {{ ref('rate_rows') }} as rates on by_cause.series = rates.series and by_cause.cause_number = rates.cause_number
where deaths_by_years + years_by_years > 0
