-- The list of rates to make, numbered by rate_row. One row for each group and cause.
--
-- Each row has the rate_row of its reference level and of its cohort's total. Rows that are is_for_life_table serve the
-- groups' life tables, and get no rate.
with numbered as (
    select
        listed.*,
        causes.cause_number,
        causes.cause,
        causes.is_further,
        cast(row_number() over (order by listed.group_id, causes.cause_number) as int) as rate_row
    from {{ ref('int_rates__groups') }} as listed
    inner join {{ ref('int_rates__causes') }} as causes on listed.design = causes.design and listed.cohort = causes.cohort
    -- What the chosen causes leave of a broad cause is needed only to divide a gap in life expectancy among causes.
    where not causes.is_rest or listed.is_for_life_table
)

select
    *,
    min(rate_row) filter (level = reference_level) over (partition by cohort, weighting, sex, age_range, cause, variable)
        as reference_row,
    min(rate_row) filter (variable = 'all') over (partition by cohort, weighting, sex, age_range, cause) as total_row,
    min(group_id) filter (variable = 'all') over (partition by cohort, weighting, sex, age_range) as total_group_id
from numbered
