-- The group life tables that are released, each thin if its own deaths are too few to show.
select
    tables.*,
    rates.deaths is null as is_thin
from {{ ref('group_tables') }} as tables
inner join {{ ref('cohort_weightings') }} as weightings using (cohort, weighting)
inner join {{ ref('rounded_rates') }} as rates using (cohort, weighting, sex, level_number)
where weightings.is_chosen and rates.age_range = 'all' and rates.cause = 'all'
