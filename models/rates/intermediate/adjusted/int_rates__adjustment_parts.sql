-- The rates that are averaged to give each adjusted rate. One row for each rate, set of variables that it is adjusted
-- for, and part.
--
-- For sex, the parts of a rate of both sexes are the same level's rates of each sex, and a rate of one sex is its own
-- only part. part_total_row is the whole cohort's rate in that part, and part_row is null where the level has no one in
-- it. To adjust for another variable, list its parts here under another standardised_by.
with rates as (
    select * from {{ ref('int_rates__rate_keys') }}
    where not is_for_life_table
),

sizes as (
    select
        group_id,
        sum(unweighted_years) as years
    from {{ ref('int_rates__group_person_time') }}
    group by group_id
),

parts as (
    select
        own.rate_row,
        own.design,
        totals.rate_row as part_total_row,
        part.rate_row as part_row,
        sum(part_sizes.years) over (partition by own.rate_row) / nullif(own_sizes.years, 0) as share_in_parts
    from rates as own
    inner join rates as totals using (cohort, weighting, age_range, cause)
    left join rates as part on totals.rate_row = part.total_row and own.level_number = part.level_number
    left join sizes as own_sizes on own.group_id = own_sizes.group_id
    left join sizes as part_sizes on part.group_id = part_sizes.group_id
    where
        totals.variable = 'all' and totals.sex <> 'all' and own.sex in ('all', totals.sex)
        and (own.level = 'missing' or coalesce(own.known_sex, totals.sex) = totals.sex)
)

select
    rate_row,
    'sex' as standardised_by,
    part_total_row,
    part_row
from parts
-- A table of counts may give a variable for both sexes together, and not for each of them.
where design <> 'counts' or abs(share_in_parts - 1) < 0.02
