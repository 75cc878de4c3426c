-- Income groups from a numeric household income (Carter, Blakely and Soeberg 2010): equivalised,
-- at constant prices, and ranked within five-year age groups over all cohorts together.
{%- set plan = plan() %}
{%- set census = input_plan(plan, 'census') %}
{%- set key = ['cohort', 'age', 'household_income', 'household_adults', 'household_children'] %}
{%- set groups = ['low', 'medium', 'high'] %}
{%- set groups = ['lowest'] + groups + ['highest'] if plan.settings.income_groups == 5 else groups %}

with households as (
    select
        {%- for id in key %}
        coalesce({{ id }}, '') as {{ id }}_text,
        {%- endfor %}
        n as n_text,
        min(file) as file,
        count(*) as row_count
    from ({{ input_text(census, numbered=false) }}) as raw
    where {{ derives_income(plan) }}
    group by {{ key | join(', ') }}, n
),

typed as (
    select
        households.*
        {%- for id in key + ['n'] %},
        {{ id }}_value.number as {{ id }}
        {%- endfor %}
    from households
    {%- for id in key + ['n'] %}
    left join {{ ref('source_values') }} as {{ id }}_value
        on
            {{ id }}_value.input = 'census' and {{ id }}_value.column_id = '{{ id }}'
            and households.{{ id }}_text = {{ id }}_value.text
    {%- endfor %}
),

adjusted as (
    select
        typed.*,
        coalesce(typed.n, 1) * typed.row_count as people,
        least(floor(typed.age / 5), 20) as age_group,
        -- Rounded, so that incomes that are equal on paper stay together.
        round(
            typed.household_income
            / {{ 'scale.factor' if input_plan(plan, 'equivalence_scale').sources else '1' }}
            / {{ 'prices.price_index' if input_plan(plan, 'price_index').sources else '1' }},
            8
        ) as real_income
    from typed
    left join {{ ref('input_equivalence_scale') }} as scale
        on typed.household_adults = scale.household_adults and typed.household_children = scale.household_children
    left join {{ ref('input_price_index') }} as prices on typed.cohort = prices.cohort
    where typed.household_income is not null
),

-- People with the same income share a group: that of the middle one of them.
ranked as (
    select
        *,
        (
            sum(people) over (partition by age_group order by real_income)
            - sum(people) over (partition by age_group, real_income) / 2
        ) / sum(people) over (partition by age_group) as midpoint
    from adjusted
)

select distinct
    file,
    {%- for id in key %}
    {{ id }}_text,
    {%- endfor %}
    case
        when real_income is null then null
        {%- for group in groups %}
        when midpoint * {{ groups | length }} <= {{ loop.index }} then '{{ group }}'
        {%- endfor %}
    end as income
from ranked
