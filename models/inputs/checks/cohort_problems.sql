-- Cohorts that the inputs disagree on, or that can't be weighted.
{%- set plan = plan() %}
{%- set files = {} %}
{%- for name in ['cohorts', 'deaths', 'census'] %}
    {%- set input = input_plan(plan, name) %}
    {%- set names = input.sources | map(attribute='name') | join(', ') %}
    {%- do files.update({name: none if input.broken or not names else names}) %}
{%- endfor %}

with cohorts as (
    select * from {{ ref('input_cohorts') }}
),

in_deaths as (
    select
        cohort,
        min(file) as file,
        min(file_row) as file_row,
        sum(n) as deaths,
        bool_or(linked) as has_links
    from {{ ref('input_deaths') }}
    where cohort is not null
    group by cohort
),

in_census as (
    select
        cohort,
        sum(n) as people
    from {{ ref('input_census') }}
    where cohort is not null
    group by cohort
),

compared as (
    select
        coalesce(in_deaths.cohort, in_census.cohort) as cohort,
        coalesce(in_deaths.file, {{ sql_text(files.census) }}, 'census') as file,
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
        select 1 from {{ ref('input_pooling_rules') }} as rules where rules.rule_set = cohorts.rule_set
    )
)

{{ repeated_rows('cohorts', ['cohort']) }}
union all
{{ problem_rows(
    'compared', 'cohort', 'cohort', "'has no row in the cohorts input'",
    'not is_listed and ' ~ (files.cohorts is not none)
) }}
union all
{{ problem_rows(
    'compared', 'cohort', 'cohort', "'has no linked death, so it has no weights'",
    'not has_links and ' ~ (files.deaths is not none)
) }}
union all
{{ problem_rows(
    'compared', 'cohort', 'cohort',
    "'has ' || deaths || ' deaths, but the census has only ' || people || ' people'", 'deaths > people'
) }}
union all
{{ problem_rows('with_unknown_rules', 'rule_set', 'rule_set', "'names no rule set of the lookup pooling_rules'") }}
union all
{{ repeated_rows(ref('input_price_index'), ['cohort']) }}
union all
{{ repeated_rows(ref('input_equivalence_scale'), ['household_adults', 'household_children']) }}
union all
{{ problem_rows(
    '(select *, cast(null as bigint) as file_row from ' ~ ref('household_incomes') ~ ') as incomes',
    'household_income',
    "'cohort ' || cohort_text || ', ' || household_adults_text || ' adults, ' || household_children_text || ' children'",
    "'has no row in price_index for its cohort, or none in equivalence_scale for its household'",
    'income is null'
) }}
