-- What each detail of the census stands for. One row for each combination of the count n and the columns that are not
-- in the core, such as income and region.
{%- set plan = plan() %}
{%- set columns = census_parts(plan).detail %}

with typed as (
    {{ typed_rows('census', columns, census_texts(plan, 'detail'), ['detail']) }}
),

classes as (
    {{ nzsei_classes() }}
)

select
    typed.detail,
    typed.n,
    {%- for column in columns if column.kind == 'label' and column.id not in ('income', 'occupation_class') %}
    typed.{{ column.id }},
    {%- endfor %}
    coalesce(incomes.income, typed.income) as income,
    coalesce(nullif(typed.occupation_class, 'missing'), classes.occupation_class, 'missing') as occupation_class
from typed
left join {{ ref('int_staging__household_incomes') }} as incomes on typed.detail = incomes.detail
left join classes on typed.nzsei >= classes.score_from and typed.nzsei < classes.score_below
