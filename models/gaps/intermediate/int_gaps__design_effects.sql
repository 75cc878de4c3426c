-- The variance of each summary measure, divided by what it would be if its levels were independent. One row for each
-- variable's summary, outcome and measure.
--
-- Levels are not independent where they have strata or clusters in common. The aci is a multiple of the sii, so it has
-- the same design effect. A variable is either ordered or not, so a measure of one kind uses the same columns as a
-- measure of the other kind.
{%- set measures = ['sii_or_bgv', 'rci_or_theil', 'mld', 'idis'] %}

with terms as (
    select * from {{ ref('int_gaps__summary_terms') }}
),

gradients as (
    select
        {%- for measure in measures %}
        coalesce(min(gradient) filter (measure in ({{ sql_texts(measure.split('_or_')) }})), 0) as {{ measure }},
        {%- endfor %}
        summary_row,
        rate_row
    from terms
    where outcome = 'standardised_rate'
    group by all
),

influences as materialized (
    select
        gradients.summary_row as figure,
        cells.rate_row,
        rates.group_id,
        rates.cause_number,
        {%- for measure in measures %}
        gradients.{{ measure }} * cells.influence as {{ measure }}_per_death,
        gradients.{{ measure }} * cells.influence * cells.death_rate as {{ measure }}_per_year,
        {%- endfor %}
        cells.band
    from gradients
    inner join {{ ref('int_rates__by_band') }} as cells on gradients.rate_row = cells.rate_row
    inner join {{ ref('int_rates__rate_keys') }} as rates on gradients.rate_row = rates.rate_row
    where cells.person_years > 0
),

of_rates as (
    {{ variances('influences', measures) }}
),

-- A life expectancy's own variance is known, so only what two levels share is added.
lives as (
    select
        terms.*,
        lives.life_table_group_id,
        lives.age,
        lives.end_age
    from terms
    inner join {{ ref('int_gaps__partial_expectancies') }} as lives on terms.rate_row = lives.rate_row
    where terms.outcome = 'life_expectancy'
),

between_lives as (
    select
        one.summary_row,
        one.measure,
        sum(one.gradient * other.gradient * pairs.variance) as covariance
    from lives as one
    inner join {{ ref('int_gaps__life_table_fits') }} as pairs
        on
            pairs.kind = 'covariance' and one.life_table_group_id = pairs.group_id
            and one.age = pairs.age and one.end_age = pairs.end_age
    inner join lives as other
        on
            one.summary_row = other.summary_row and one.measure = other.measure
            and pairs.other_group_id = other.life_table_group_id
    where pairs.group_id <> pairs.other_group_id
    group by all
),

sums as (
    select
        summary_row,
        outcome,
        measure,
        sum(gradient ** 2 * variance) as as_independent
    from terms
    where measure <> 'aci'
    group by all
)

select
    sums.summary_row,
    sums.outcome,
    sums.measure,
    case
        when sums.outcome = 'life_expectancy'
            then sums.as_independent + rates.variance_scale * coalesce(between_lives.covariance, 0)
        {%- for measure in measures %}
        when sums.measure in ({{ sql_texts(measure.split('_or_')) }}) then of_rates.{{ measure }}_variance
        {%- endfor %}
    end / case when sums.as_independent > 1e-20 then sums.as_independent end as design_effect
from sums
inner join {{ ref('int_rates__rate_keys') }} as rates on sums.summary_row = rates.rate_row
left join of_rates on sums.summary_row = of_rates.figure
left join between_lives on sums.summary_row = between_lives.summary_row and sums.measure = between_lives.measure
