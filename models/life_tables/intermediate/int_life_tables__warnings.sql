-- The warnings about life tables. One row for each warning.
with given as (
    select
        period,
        population_group,
        sex
    from {{ ref('stg_official_life_tables') }}
),

oldest as (
    select
        population_group,
        region,
        sex
    from {{ ref('stg_oldest_deaths') }}
),

-- The highest life expectancies at birth are near 88, and only famines and plagues have given one under 15.
implausible as (
    select
        *,
        concat_ws(', ', sex, nullif(population_group, 'all'), nullif(region, 'all')) as population,
        age + coalesce(ex_low, ex) > greatest(92, 46 + 0.6 * age) as is_too_long
    from {{ ref('life_tables') }}
    qualify
        age = min(age) over (partition by source, period, population_group, region, sex)
        and (is_too_long or coalesce(ex_high, ex) < 15 - 0.2 * age)
),

official as (
    select distinct period from given
    where population_group = 'all' and sex <> 'all'
)

select distinct
    cohort,
    'No official life table for the year, so no sub-population tables' as kind,
    'Cohort ' || cohort || ' has no official life table by sex for its year, so it has no sub-population tables' as message
from {{ ref('variable_levels') }}
where design = 'census' and cohort not in (from official) and exists (from given)

union all

select distinct
    null as cohort,
    'oldest_deaths replaced no population in some table' as kind,
    'oldest_deaths replaced no population of ' || concat_ws(', ', sex, population_group, 'region ' || region)
    || ': it needs every year from a period on, and a band that lies wholly among the extinct ages' as message
from oldest
anti join (
    from {{ ref('int_life_tables__registered_cells') }}
    where is_rebuilt
) using (population_group, region, sex)

union all

select distinct
    period as cohort,
    'Some sub-population tables are not estimable' as kind,
    concat_ws(', ', 'The life tables of ' || period, sex, 'by ' || breakdown) || ' are null. ' || note as message
from {{ ref('subpopulation_life_tables') }}
where rate_ratio is null

union all

select
    period as cohort,
    'A cohort''s own data reject the trend in its life tables'' ratios' as kind,
    'The data of ' || period || ' reject the trend across cohorts in the ratios of its life tables by '
    || string_agg(distinct breakdown, ', ' order by breakdown)
    || '. Their life expectancies, and the changes in them, may be well off: set life_table_ratios to by_cohort' as message
from {{ ref('int_life_tables__subpopulation_fits') }}
where rejects_trend
group by period

union all

select distinct
    period as cohort,
    'open_age is not the first age of a band' as kind,
    'Some tables of ' || period || ' have no band that starts at open_age, so their last band starts at ' || age as message
from {{ ref('int_life_tables__registered_cells') }}
cross join {{ ref('settings') }} as settings
qualify age = max(age) over (partition by period, population_group, region, sex) and age <> settings.open_age

union all

select
    period as cohort,
    'A life expectancy is one that no population has' as kind,
    'In ' || period || ', life expectancy at ' || arg_min(age, population) || ' is ' || round(arg_min(ex, population), 1)
    || ' (' || min(population) || case when count(*) > 1 then ', among others' else '' end || '). '
    || case
        when is_too_long then 'The deaths may be of fewer years or causes than the person-years, or the last age may not be open'
        else 'The person-years may be in thousands or of fewer years than the deaths, or rates may be per 1,000'
    end as message
from implausible
group by period, is_too_long
