-- The rows of mortality_rates and those of the range life_table, numbered, each with the numbers of its
-- reference's row and its total's.
with numbered as (
    select
        series.*,
        causes.cause_number,
        causes.cause,
        cast(row_number() over (order by series.series, causes.cause_number) as int) as rate_row
    from {{ ref('rate_series') }} as series
    inner join {{ ref('rate_causes') }} as causes on series.design = causes.design and series.cohort = causes.cohort
    -- What the chosen causes leave of a broad one serves only to share out a gap.
    where
        causes.cause_number < {{ first_further_cause() }} or causes.cause not like 'rest_of_%'
        or series.age_range = 'life_table'
)

select
    *,
    min(rate_row) filter (level = reference_level) over (partition by cohort, weighting, sex, age_range, cause, variable)
        as reference_row,
    min(rate_row) filter (variable = 'all') over (partition by cohort, weighting, sex, age_range, cause) as total_row,
    min(series) filter (variable = 'all') over (partition by cohort, weighting, sex, age_range) as total_series
from numbered
