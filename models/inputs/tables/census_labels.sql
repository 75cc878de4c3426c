-- A small number for each label, so that the table of people holds no repeated text.
with labels as (
    select label
    from {{ ref('source_values') }}
    where input = 'census' and kind in ('label', 'choice') and label is not null
    union
    select occupation_class from {{ ref('input_nzsei_classes') }}
    union
    select label from (values ('lowest'), ('low'), ('medium'), ('high'), ('highest')) as incomes (label)
)

select
    cast(row_number() over (order by label) as int) as code,
    label
from labels
where label is not null
union all
select
    0 as code,
    'missing' as label
