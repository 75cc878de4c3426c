-- Deaths that contradict themselves, each other or the census.
{%- set plan = plan() %}
{%- set census = input_plan(plan, 'census') %}
{%- set has_census = census.sources | length > 0 and not census.broken %}

with deaths as (
    select * from {{ ref('input_deaths') }}
    where cohort is not null
),

people as (
    select
        cohort,
        census_id,
        min(n) as n
    from {{ ref('input_census') }}
    where died
    group by cohort, census_id
),

links as (
    select
        deaths.*,
        people.n as census_n
    from deaths
    left join people on deaths.cohort = people.cohort and deaths.census_id = people.census_id
    where {{ has_census }} and deaths.linked
)

{{ repeated_rows('deaths', ['cohort', 'death_id'], 'is a duplicate id within its cohort') }}
union all
{{ problem_rows('deaths', 'death_id', "''", "'must not be blank'", 'death_id is null') }}
union all
{{ repeated_rows('deaths', ['cohort', 'census_id'], 'links more than one death to the same census record') }}
union all
{{ problem_rows(
    'deaths', 'linked', 'census_id', "'is no, but the row has a census_id'", 'not linked and census_id is not null'
) }}
union all
{{ problem_rows(
    'links', 'census_id', "''", "'is blank for a linked death, though there is a census'", 'census_id is null'
) }}
union all
{{ problem_rows(
    'links', 'census_id', 'census_id', "'links to no census record of its cohort. Ids are text, so 010 is not 10'",
    'census_id is not null and census_n is null'
) }}
union all
{{ problem_rows(
    'links', 'n', "n || ' against ' || census_n || ', for census_id ' || census_id",
    "'differs from the n of the linked census record'", 'n <> census_n'
) }}
union all
{{ problem_rows(
    'deaths', 'highly_probable_link', "'yes'", "'is yes for a death that is not linked'",
    'highly_probable_link and not linked'
) }}
union all
{{ problem_rows(
    'deaths', 'cause', 'cause_text',
    "case when lacks_icd_version then 'may or may not be an ICD-9 code; add the column icd_version'
    else 'is an unknown cause: not in the lookup causes, nor a bare code within icd_ranges. '
    || 'For an injury, give its external cause' end",
    'cause is null'
) }}
union all
{{ problem_rows(
    'deaths', 'years_to_death', 'years_to_death', "'is outside follow-up, which the cohorts input sets'",
    'years_to_death > follow_up_years and date_of_death is null'
) }}
union all
{{ problem_rows(
    'deaths', 'date_of_death', 'date_of_death',
    "'is outside follow-up, which runs for follow_up_years from the census_date in the cohorts input'",
    'date_of_death is not null and (years_by_date < 0 or years_to_death > follow_up_years)'
) }}
union all
{{ problem_rows(
    'deaths', 'date_of_death', 'date_of_death', "'needs a census_date for its cohort in the cohorts input'",
    'date_of_death is not null and years_to_death is null and ' ~ (not input_plan(plan, 'cohorts').broken)
) }}
union all
{{ problem_rows(
    'deaths', 'years_to_death', "years_to_death || ' against ' || cast(date_of_death as string)",
    "'is more than a year from the time that date_of_death gives'", 'abs(years_to_death - years_by_date) > 1'
) }}
