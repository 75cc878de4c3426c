-- Each age of each total series, which stands for a cohort, weighting, sex and age range.
select
    totals.total_series,
    totals.cohort,
    totals.weighting,
    totals.sex,
    totals.age_range,
    bands.age,
    bands.band,
    costs.cost
from {{ ref('rate_rows') }} as totals
inner join {{ ref('rate_bands') }} as bands using (banding, age_range)
inner join {{ ref('death_costs') }} as costs using (banding, age)
where
    totals.variable = 'all' and totals.cause_number = 0 and (totals.sex <> 'all' or totals.design = 'counts')
    and bands.age <= (select max(lived.age) + 1 from {{ ref('person_time') }} as lived)
