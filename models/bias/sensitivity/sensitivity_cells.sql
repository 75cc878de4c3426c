-- The bands of each standardised rate that is in a ratio.
select
    rates.cohort,
    rates.group_id,
    rates.level_number,
    reference.group_id as reference_group_id,
    total.level_number as total_number,
    cells.band,
    cells.standard_share,
    cells.signed_years,
    cells.years_of_dead
from {{ ref('standardised_rates') }} as rates
inner join {{ ref('standardised_rates') }} as reference on rates.reference_row = reference.rate_row
inner join {{ ref('standardised_rates') }} as total on rates.total_row = total.rate_row
inner join {{ ref('rate_cells') }} as cells on rates.rate_row = cells.rate_row
inner join {{ ref('settings') }} as settings on rates.weighting = {{ linkage_weighting('settings') }}
where rates.cause = 'all' and rates.rate > 0 and reference.rate > 0 and cells.standard_share > 0
