-- The one person-level copy of the census: its ids, and a code from census_labels for each
-- category. `died` marks those whom a death record names.
{%- set plan = plan() %}
{%- set census = input_plan(plan, 'census') %}
{%- set read = census.columns | selectattr('present') | selectattr('kind', 'in', ['label', 'choice', 'age'])
    | map(attribute='id') | list + ['cohort'] + (['n'] if has_column(plan, 'census', 'n') else []) %}
{%- set has_nzsei = has_column(plan, 'census', 'nzsei') %}

with raw as (
    select
        *,
        {{ clean_id('census_id') }} as id
    from ({{ input_text(census, numbered=false) }}) as texts
),

meanings as (
    select
        parsed.column_id,
        parsed.text,
        try_cast(parsed.number as int) as number,
        labels.code
    from {{ ref('source_values') }} as parsed
    left join {{ ref('census_labels') }} as labels
        on case when parsed.column_id = 'nzsei' then {{ nzsei_class('parsed.number') }} else parsed.label end = labels.label
    where parsed.input = 'census'
),

incomes as (
    select distinct
        incomes.cohort_text,
        incomes.age_text,
        incomes.household_income_text,
        incomes.household_adults_text,
        incomes.household_children_text,
        labels.code
    from {{ ref('household_incomes') }} as incomes
    inner join {{ ref('census_labels') }} as labels on incomes.income = labels.label
),

links as (
    select distinct
        cohort,
        census_id
    from {{ ref('input_deaths') }}
    where census_id is not null
),

coded as (
    select
        cohort_value.number as cohort,
        raw.id as census_id,
        {{ 'coalesce(n_value.number, 1)' if 'n' in read else '1' }} as n,
        {{ 'age_value.number' if 'age' in read else 'cast(null as int)' }} as age,
        {%- for column in coded_columns(plan) %}
        coalesce(
            {%- if column.id in read %}{{ column.id }}_value.code, {% endif %}
            {%- if column.id == 'occupation_class' and has_nzsei %}nzsei_value.code, {% endif %}
            {%- if column.id == 'income' and derives_income(plan) %}incomes.code, {% endif -%}
            0
        ) as {{ column.id }}_code,
        {%- endfor %}
        {%- for column in census.columns if column.kind == 'kept' %}
        raw.{{ column.id }},
        {%- endfor %}
        links.census_id is not null as died
    from raw
    {%- for id in read + (['nzsei'] if has_nzsei else []) %}
    left join (select * from meanings where column_id = '{{ id }}') as {{ id }}_value on raw.{{ id }} = {{ id }}_value.text
    {%- endfor %}
    {%- if derives_income(plan) %}
    left join incomes
        on
            raw.cohort = incomes.cohort_text and raw.age = incomes.age_text
            and raw.household_income = incomes.household_income_text
            and coalesce(raw.household_adults, '') = incomes.household_adults_text
            and coalesce(raw.household_children, '') = incomes.household_children_text
    {%- endif %}
    left join links on cohort_value.number = links.cohort and raw.id = links.census_id
)

select * from coded
{{ stored_in_order('cohort, age - age % 5, sex_code, ethnicity_code, deprivation_code, rurality_code') }}
