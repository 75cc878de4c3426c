-- The age band of each age in each cohort, and the years of life that a death at that age costs. One row for each
-- cohort, weighting, sex, age range and age.
--
-- total_group_id is the number of the group of everyone in that cohort, weighting, sex and age range.
select
    totals.total_group_id,
    totals.cohort,
    totals.weighting,
    totals.sex,
    totals.is_for_life_table,
    bands.age,
    bands.band,
    costs.cost
from {{ ref('int_rates__rate_keys') }} as totals
inner join {{ ref('int_rates__age_bands') }} as bands
    on totals.banding = bands.banding and totals.age_range is not distinct from bands.age_range
inner join {{ ref('int_rates__years_lost_per_death') }} as costs on bands.banding = costs.banding and bands.age = costs.age
where
    totals.variable = 'all' and totals.cause_number = 0 and (totals.sex <> 'all' or totals.design = 'counts')
    and bands.age <= (select max(lived.age) + 1 from {{ ref('person_time') }} as lived)
