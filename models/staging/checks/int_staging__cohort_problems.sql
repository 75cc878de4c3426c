-- Checks that the inputs agree about each cohort, and that it can be weighted. One row for each problem found.
{%- set plan = plan() %}

with cohorts as (
    select * from {{ ref('stg_cohorts') }}
),

in_deaths as (
    select
        cohort,
        min(file) as file,
        min(file_row) as file_row,
        sum(n) as deaths,
        bool_or(linked) as has_links
    from {{ ref('stg_deaths') }}
    where cohort is not null
    group by cohort
),

in_census as (
    select
        cohort,
        sum(n) as people
    from {{ ref('stg_census') }}
    where cohort is not null
    group by cohort
),

compared as (
    select
        coalesce(in_deaths.cohort, in_census.cohort) as cohort,
        coalesce(in_deaths.file, {{ sql_text(sound_files(plan, 'census')) }}, 'census') as file,
        in_deaths.file_row,
        in_deaths.deaths,
        in_census.people,
        coalesce(in_deaths.has_links, false) as has_links,
        listed.cohort is not null as is_listed
    from in_deaths
    full outer join in_census on in_deaths.cohort = in_census.cohort
    left join (select distinct cohort from cohorts) as listed on coalesce(in_deaths.cohort, in_census.cohort) = listed.cohort
),

with_unknown_rules as (
    select cohorts.*
    from cohorts
    where rule_set is not null and not exists (
        select 1 from {{ ref('int_staging__rule_levels') }} as rules
        where rules.rule_set = cohorts.rule_set
    )
)

{{ select_error('cohort', 'has no row in the cohorts input', value='cohort') }}
from compared
where not is_listed and {{ sound_files(plan, 'cohorts') is not none }}

union all

{{ select_error('cohort', 'has no linked death, so it has no weights', value='cohort') }}
from compared
where not has_links and {{ sound_files(plan, 'deaths') is not none }}

union all

{{ select_error('cohort', 'has {deaths} deaths, but the census has only {people} people', value='cohort') }}
from compared
where deaths > people

union all

{{ select_error('rule_set', 'names no rule set of the lookup pooling_rules', value='rule_set') }}
from with_unknown_rules

union all

{{ select_error(
    'household_income', 'has no row in price_index for its cohort, or none in equivalence_scale for its household',
    value="concat_ws(', ', 'cohort ' || cohort, household_adults || ' adults', household_children || ' children')",
    file=sql_text(sound_files(plan, 'census') or 'census'), row=none, distinct=true
) }}
from {{ ref('int_staging__household_incomes') }}
where income is null and cohort is not null
