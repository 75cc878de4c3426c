-- The pairs of age bands that have a lost-time term of a variance. One row for each cohort, weighting, sex, age range
-- and pair of bands.
select
    one.total_group_id,
    one.is_for_life_table,
    pairs.band_id,
    one.band,
    pairs.other_band_id,
    other.band as other_band
from (select distinct
    band_id,
    other_band_id
from {{ ref('int_rates__variance_lost_time_by_level') }}) as pairs
inner join {{ ref('int_rates__cohort_bands') }} as one on pairs.band_id = one.band_id
inner join {{ ref('int_rates__cohort_bands') }} as other
    on one.total_group_id = other.total_group_id and pairs.other_band_id = other.band_id
