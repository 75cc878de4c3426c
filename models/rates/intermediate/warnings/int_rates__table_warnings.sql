-- Warnings about how a table of counts was read, where the user may have meant something else. One row for each
-- warning.
with tables as (
    select distinct
        table_name,
        period
    from {{ ref('int_cells__tables_to_sum') }}
),

causes as (
    select * from {{ ref('int_cells__table_causes') }}
    inner join tables using (table_name)
),

unlisted_causes as (
    select distinct
        summed.period,
        listed.broad_cause
    from (
        select
            period,
            list(distinct broad_cause) as broad_causes
        from causes
        group by period
        having not bool_or(cause = 'all')
    ) as summed
    inner join {{ ref('stg_causes') }} as listed on not list_contains(summed.broad_causes, listed.broad_cause)
),

absent as (
    select period from causes
    where is_absent and cause <> broad_cause
    union
    select summed_tables.period from {{ ref('int_cells__summed_tables') }} as sums
    inner join {{ ref('int_cells__tables_to_sum') }} as summed_tables on sums.sum_id = summed_tables.sum_id
    where sums.is_absent
),

spans as (
    select
        period as year,
        min(age) filter (input = 'mortality_counts') as first_age,
        max(end_age) filter (input = 'mortality_counts') as last_end
    from {{ ref('int_staging__band_ends') }}
    group by period
    having
        first_age > min(age) filter (input = 'count_populations')
        or last_end < max(end_age) filter (input = 'count_populations')
),

levels_left_out as (
    select
        profiles.period,
        levels.variable,
        levels.level
    from {{ ref('int_cells__summed_profiles') }} as profiles
    inner join {{ ref('profile_levels') }} as levels on profiles.profile = levels.profile
    inner join {{ ref('int_staging__variables') }} as variables
        on levels.design = variables.design and levels.variable = variables.variable
    where variables.is_compared
    group by all
    having not bool_or(levels.is_compared and profiles.sex = 'all')
)

select distinct
    cast(null as int) as cohort,
    'A level of the counts is taken for a total' as kind,
    'The ' || variable || ' "' || level || '" has the name of a total, or the deaths and people of all the others together. '
    || 'So it is taken for their total, and is in no sum. Recode it as all, to give its rates' as message
from {{ ref('int_cells__named_totals') }}

union all

select
    null as cohort,
    'The causes of the counts are taken to be all the deaths' as kind,
    'The counts of ' || string_agg(distinct period, ', ' order by period) || ' have no row for all causes, and none of '
    || string_agg(distinct broad_cause, ', ' order by broad_cause)
    || '. Their sum is taken to be all the deaths: if it is not, add rows for the cause all' as message
from unlisted_causes
having count(*) > 0

union all

select
    null as cohort,
    'Some cells of the counts are absent' as kind,
    'Some cells of the counts have no row in ' || string_agg(period, ', ' order by period) || ', so what rests on them is null. '
    || 'If they had no deaths, give them rows of 0, or see the var absent_counts' as message
from absent
having count(*) > 0

union all

select
    null as cohort,
    'The populations have ages that the deaths lack' as kind,
    'The deaths of ' || string_agg(year, ', ' order by year) || ' lack the youngest or oldest ages of their populations. '
    || case when settings.absent_counts = 'zero' then 'They are taken to have no deaths' else 'They are left out' end as message
from spans
cross join {{ ref('settings') }} as settings
group by settings.absent_counts

union all

select
    period as cohort,
    'A level of the counts is in no rate' as kind,
    'In ' || period || ', the ' || variable || ' ' || string_agg(level, ', ' order by level)
    || ' is in no rate, nor in a total that is summed, since its rows are not broken down as the others are' as message
from levels_left_out
group by period, variable
