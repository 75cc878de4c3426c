-- The person-years and standard weights of each rate whose ratio is tested for sensitivity to linkage. One row for each
-- group and age band.
select
    rates.cohort,
    rates.group_id,
    rates.level_number,
    reference.group_id as reference_group_id,
    total.level_number as total_number,
    cells.band,
    cells.standard_share / cells.age_factor as standard_share,
    cells.signed_years,
    cells.years_of_dead
from {{ ref('int_rates__standardised') }} as rates
inner join {{ ref('int_rates__standardised') }} as reference on rates.reference_row = reference.rate_row
inner join {{ ref('int_rates__standardised') }} as total on rates.total_row = total.rate_row
inner join {{ ref('int_rates__by_band') }} as cells on rates.rate_row = cells.rate_row
inner join {{ ref('settings') }} as settings on rates.weighting = {{ linkage_weighting('settings') }}
where rates.cause = 'all' and rates.rate > 0 and reference.rate > 0 and cells.influence > 0
