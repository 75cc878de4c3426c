-- The rows of mortality_rates, numbered, each with the numbers of its reference's row and its total's.
with series as (
    select distinct
        series,
        cohort,
        weighting,
        sex,
        age_range,
        variable,
        level,
        level_number
    from {{ ref('rate_person_time') }}
),

deaths as (
    select distinct
        cohort,
        broad_cause,
        lacks_time
    from {{ ref('death_cells') }}
),

broad_causes as (
    select broad_cause from {{ ref('input_rows') }}
    where input = 'causes'
    union
    select broad_cause from deaths
),

causes as (
    select
        0 as cause_number,
        'all' as cause
    union all
    select
        cast(row_number() over (order by broad_cause) as int) as cause_number,
        broad_cause as cause
    from broad_causes
    where (select settings.has_causes from {{ ref('settings') }} as settings)
),

numbered as (
    select
        series.*,
        causes.*,
        cast(row_number() over (order by series.series, causes.cause_number) as int) as rate_row,
        levels.reference_level,
        case when levels.is_ordered then levels.rank end as rank,
        series.cohort in (
            select deaths.cohort from deaths
            where deaths.lacks_time
        ) as has_untimed_deaths,
        weightings.note as weight_note
    from series
    cross join causes
    inner join {{ ref('cohort_weightings') }} as weightings
        on series.cohort = weightings.cohort and series.weighting = weightings.weighting
    left join {{ ref('variable_levels') }} as levels
        on series.cohort = levels.cohort and series.variable = levels.variable and series.level = levels.level
)

select
    *,
    min(rate_row) filter (level = reference_level) over (partition by cohort, weighting, sex, age_range, cause, variable)
        as reference_row,
    min(rate_row) filter (variable = 'all') over (partition by cohort, weighting, sex, age_range, cause) as total_row,
    min(series) filter (variable = 'all') over (partition by cohort, weighting, sex, age_range) as total_series
from numbered
