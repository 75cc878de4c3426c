-- Each age of each total series, which stands for a cohort, weighting, sex and age range.
select
    totals.total_group_id,
    totals.cohort,
    totals.weighting,
    totals.sex,
    totals.is_for_life_table,
    bands.age,
    bands.band,
    costs.cost
from {{ ref('rate_rows') }} as totals
inner join {{ ref('rate_bands') }} as bands
    on totals.banding = bands.banding and totals.age_range is not distinct from bands.age_range
inner join {{ ref('death_costs') }} as costs on bands.banding = costs.banding and bands.age = costs.age
where
    totals.variable = 'all' and totals.cause_number = 0 and (totals.sex <> 'all' or totals.design = 'counts')
    and bands.age <= (select max(lived.age) + 1 from {{ ref('person_time') }} as lived)
