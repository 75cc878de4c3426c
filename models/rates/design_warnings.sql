-- What a follow-up file, the counts or a regression was taken to mean, where the user may have meant otherwise.
with periods as (
    select * from {{ ref('input_periods') }}
),

count_years as (
    select distinct period as year from {{ ref('count_tables') }}
),

unused_years as (
    select string_agg(year, ', ' order by year) as years
    from count_years
    anti join periods on count_years.year between periods.first_year and periods.last_year
    where exists (from periods)
),

short_periods as (
    select
        periods.period,
        periods.first_year || '-' || periods.last_year as years,
        count(count_years.year) as years_given
    from periods
    left join count_years on count_years.year between periods.first_year and periods.last_year
    group by periods.period, periods.first_year, periods.last_year
    having years_given <= periods.last_year - periods.first_year and exists (from count_years)
),

followed as (
    select
        sum(person_years) as person_years,
        min(years_in_file) as years_in_file
    from {{ ref('follow_up_totals') }}
),

cause_cells as (
    select
        counts.period,
        counts.table_name,
        counts.age,
        list(distinct causes.broad_cause) as broad_causes,
        count(distinct causes.cause) as causes
    from {{ ref('input_rows') }} as counts
    inner join {{ ref('given_causes') }} as causes on counts.input = causes.input and counts.cause = causes.cause_text
    where counts.age is not null
    group by all
    having not bool_or(causes.cause = 'all')
),

summed_causes as (
    select
        period,
        min(causes) < max(causes) as has_absent_rows,
        list_distinct(flatten(list(broad_causes))) as broad_causes
    from cause_cells
    group by period
),

unlisted_causes as (
    select distinct listed.broad_cause
    from summed_causes
    inner join {{ ref('input_rows') }} as listed
        on listed.input = 'causes' and not list_contains(summed_causes.broad_causes, listed.broad_cause)
)

select
    cast(null as int) as cohort,
    'Some years are in none of the periods' as kind,
    'The counts of ' || years || ' are in none of the periods, so they are left out' as message
from unused_years
where years is not null

union all

select
    period as cohort,
    'A period lacks some of its years' as kind,
    'The counts have ' || years_given || ' of the years of the period ' || years as message
from short_periods

union all

select
    null as cohort,
    'Some follow-up is in none of the periods' as kind,
    'The periods hold ' || coalesce(cast(floor(100 * person_years / years_in_file) as int), 0)
    || '% of the follow-up file''s person-time. The rest, and its deaths, are left out' as message
from followed
where
    person_years < years_in_file * (1 - 1e-6)
    or (person_years is null and 'follow_up' in (select design from {{ ref('input_variables') }}) and exists (from periods))

union all

select distinct
    null as cohort,
    'A level of the counts is taken for a total' as kind,
    'The ' || variable || ' "' || level || '" has the deaths and people of all the others together, so it is taken for their '
    || 'total, and is in no sum. Name it all, to give its rates' as message
from {{ ref('named_totals') }}

union all

select
    null as cohort,
    'The causes of the counts are taken to be all the deaths' as kind,
    'The counts have no row for all causes, and none of ' || string_agg(broad_cause, ', ' order by broad_cause)
    || '. Their sum is taken to be all the deaths: if it is not, add rows for the cause all' as message
from unlisted_causes
having count(*) > 0

union all

select distinct
    null as cohort,
    'A cause with no row in a cell is taken to have no deaths' as kind,
    'Some cells of the counts have rows for fewer causes than others. A cause with no row is taken to have no deaths: '
    || 'if its count was suppressed, give it a row that says so' as message
from summed_causes
where has_absent_rows

union all

select distinct
    null as cohort,
    'Some cells of the counts are absent' as kind,
    'Some cells of the counts have no row, so what rests on them is null.'
    || case when settings.counts_have_years then '' else ' If they had no deaths, set absent_counts to zero' end as message
from {{ ref('count_sums') }} as sums
cross join {{ ref('settings') }} as settings
where sums.is_absent

union all

select
    null as cohort,
    'A regression is fitted to no cohort' as kind,
    'The regression "' || analysis || '" is fitted to no cohort, since none has its weighting and all of its variables' as message
from {{ ref('input_rows') }}
anti join {{ ref('regression_plans') }} using (analysis)
where input = 'regressions'
