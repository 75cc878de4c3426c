-- Whether the mix of sexes moves a ratio that is standardised by age alone. One row for each rate of both sexes that
-- can be divided by sex.
--
-- rate_by_mix is the standardised rate that the level would have if it died at the cohort's rates for each age and sex.
-- So two levels differ in it only through their shares of men and women. It moves a ratio if they differ by over 2%.
with rates as (
    select * from {{ ref('int_rates__rate_keys') }}
    where sex = 'all' and variable <> 'all'
),

cells as not materialized (
    select * from {{ ref('int_rates__by_band') }}
),

mixes as (
    select
        parts.rate_row,
        sum(own.influence * part.person_years * total.death_rate) as rate_by_mix
    from {{ ref('int_rates__adjustment_parts') }} as parts
    semi join rates on parts.rate_row = rates.rate_row
    inner join cells as part on parts.part_row = part.rate_row
    inner join cells as total on parts.part_total_row = total.rate_row and part.band = total.band
    inner join cells as own on parts.rate_row = own.rate_row and part.band = own.band
    group by parts.rate_row
)

select
    rates.rate_row,
    own.rate_by_mix / nullif(reference.rate_by_mix, 0) not between 1 / 1.02 and 1.02 as is_moved_by_sex
from rates
inner join mixes as own on rates.rate_row = own.rate_row
inner join mixes as reference on rates.reference_row = reference.rate_row
