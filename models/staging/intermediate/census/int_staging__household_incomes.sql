-- The income group of each household income, where the census has no income column. One row for each detail of the
-- census that has a household income.
--
-- Incomes are equivalised, put at constant prices, and ranked within five-year age groups over all cohorts together
-- (Carter, Blakely and Soeberg 2010). The var income_within changes who is ranked together. Richardson and others 2009
-- ranked within cohort, sex and age.
{%- set plan = plan() %}
{%- set groups = ['low', 'medium', 'high'] %}
{%- set groups = ['lowest'] + groups + ['highest'] if plan.settings.income_groups == 5 else groups %}
{%- set peers = {'cohort': 'households.cohort', 'sex': 'households.sex', 'age': 'least(floor(households.age / 5), 20)'} %}

with households as (
    {{ typed_rows('census', census_parts(plan).detail, census_texts(plan, 'detail'), ['detail']) }}
),

records as (
    select
        detail,
        count(*) as records
    from {{ ref('int_staging__census_scan') }}
    where texts is null and {{ derives_income(plan) }}
    group by detail
),

scale as (
    select
        household_adults,
        household_children,
        min(factor) as factor
    from {{ ref('stg_equivalence_scale') }}
    group by household_adults, household_children
),

prices as (
    select
        cohort,
        min(price_index) as price_index
    from {{ ref('stg_price_index') }}
    group by cohort
),

adjusted as (
    select
        households.*,
        households.n * records.records as people,
        concat_ws(' ', ''{% for name in plan.settings.income_within or [] %}, {{ peers[name] }}{% endfor %}) as peers,
        -- Rounded, so that incomes that are equal on paper stay together.
        round(
            households.household_income
            / case when {{ input_plan(plan, 'equivalence_scale').sources | length > 0 }} then scale.factor else 1 end
            / case when {{ input_plan(plan, 'price_index').sources | length > 0 }} then prices.price_index else 1 end,
            8
        ) as real_income
    from households
    inner join records on households.detail = records.detail
    left join scale
        on households.household_adults = scale.household_adults and households.household_children = scale.household_children
    left join prices on households.cohort = prices.cohort
    where households.household_income is not null
),

-- People with the same income share a group: that of the middle one of them.
ranked as (
    select
        *,
        (
            sum(people) over (partition by peers order by real_income)
            - sum(people) over (partition by peers, real_income) / 2
        ) / sum(people) over (partition by peers) as midpoint
    from adjusted
)

select
    detail,
    cohort,
    household_adults,
    household_children,
    case
        when real_income is null then null
        {%- for group in groups %}
        when midpoint * {{ groups | length }} <= {{ loop.index }} then '{{ group }}'
        {%- endfor %}
    end as income
from ranked
