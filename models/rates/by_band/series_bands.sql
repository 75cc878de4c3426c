-- Each band of each total series, with its ages. Age ranges share most of their bands, so each distinct one has a number,
-- `span`, by which the heavy sums are made once.
select
    total_series,
    cohort,
    weighting,
    sex,
    age_range,
    band,
    min(age) as band_age,
    max(age) + 1 as end_age,
    cast(dense_rank() over (order by cohort, weighting, sex, min(age), max(age)) as int) as span
from {{ ref('series_ages') }}
group by total_series, cohort, weighting, sex, age_range, band
