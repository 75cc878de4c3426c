-- Each band of each total series, with its ages. Age ranges share most of their bands, so each distinct one has a number,
-- `span`, by which the heavy sums are made once.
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
from {{ ref('series_ages') }}
group by total_group_id, cohort, weighting, sex, is_for_life_table, band
