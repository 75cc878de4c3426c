-- The first and last age of each age band in each cohort. One row for each cohort, weighting, sex, age range and age
-- band.
--
-- Age ranges have most of their bands in common. Each distinct band has one band_id, so that the heavy sums are made
-- only once for it.
select
    total_group_id,
    cohort,
    weighting,
    sex,
    is_for_life_table,
    band,
    min(age) as band_age,
    max(age) + 1 as end_age,
    cast(dense_rank() over (order by cohort, weighting, sex, min(age), max(age)) as int) as band_id
from {{ ref('int_rates__cohort_ages') }}
group by total_group_id, cohort, weighting, sex, is_for_life_table, band
