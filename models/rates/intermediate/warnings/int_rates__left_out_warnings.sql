-- Warnings about what the periods, the ranks, the further causes or a regression leave out. One row for each warning.
with periods as (
    select * from {{ ref('int_staging__periods') }}
),

count_years as (
    select distinct period as year from {{ ref('int_staging__count_tables') }}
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

borrowed as (
    select distinct
        tables.period as year,
        bands.period
    from {{ ref('int_staging__count_tables') }} as tables
    inner join {{ ref('int_staging__band_ends') }} as bands
        on bands.input = 'count_populations' and tables.population_table = bands.table_name and tables.period <> bands.period
),

followed as (
    select
        sum(person_years) as person_years,
        min(years_in_file) as years_in_file
    from {{ ref('int_cells__follow_up_totals') }}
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
    period as cohort,
    'Some years take the population of their period''s middle year' as kind,
    'The populations lack ' || string_agg(year, ', ' order by year) || ', so each takes that of ' || period as message
from borrowed
group by period

union all

select
    null as cohort,
    'Some follow-up is in none of the periods' as kind,
    'The periods hold ' || coalesce(cast(floor(100 * person_years / years_in_file) as int), 0)
    || '% of the follow-up file''s person-time. The rest, and its deaths, are left out' as message
from followed
where
    person_years < years_in_file * (1 - 1e-6)
    or (
        person_years is null and exists (from periods)
        and 'follow_up' in (select design from {{ ref('int_staging__variables') }})
    )

union all

select distinct
    null as cohort,
    'An ordered variable has levels with no rank' as kind,
    'The ' || variable || ' "' || level || '" has no rank, so the indices leave it out. Rank it in the levels input' as message
from {{ ref('variable_levels') }}
qualify design <> 'census' and rank is null and level <> 'missing' and bool_or(is_ordered) over (partition by design, variable)

union all

select
    cohort,
    'Some deaths may or may not be of a chosen cause or group' as kind,
    'In ' || cohort || ', the rates of ' || string_agg(distinct further_cause, ', ' order by further_cause)
    || ' are null where some deaths can''t be told to be of it or not. They name a wider cause, or have no ICD code, '
    || 'or cause_groups has no range in their revision, or its ages cut their band' as message
from {{ ref('further_deaths') }}
where share is null
group by cohort

union all

select
    null as cohort,
    'A regression is fitted to no cohort' as kind,
    'The regression "' || analysis || '" is fitted to no cohort, since none has its weighting and all of its variables' as message
from {{ ref('stg_regressions') }}
anti join {{ ref('int_rates__regressions_to_fit') }} using (analysis)
