-- The table int_gaps__trend_conditions, from the ages that people were due to reach. One row for each cohort, weighting,
-- sex, age range, variable and level.
--
-- Where is_sure is false, a few people decide the oldest ages, and so whether main compares the cohort with another.
select
    conditions.*,
    conditions.design = 'counts'
    or least(covered.sure_end - 1, conditions.last_end - 1, 95) // 5 = least(conditions.last_end - 1, 95) // 5 as is_sure
from {{ recomputed(
    'int_gaps__trend_conditions',
    int_rates__rate_keys=ref('int_release__rate_keys'),
    covered_ages=ref('int_release__covered_ages'),
    int_rates__age_bands=ref('int_rates__age_bands'),
    cohort_weightings=ref('cohort_weightings')
) }} as conditions
inner join {{ ref('int_release__covered_ages') }} as covered using (cohort, design, sex)
where covered.variable = if(conditions.level = 'missing', 'all', conditions.variable)
