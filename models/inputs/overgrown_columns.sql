-- Categories so far past the limit on levels that they are refused without being parsed.
select
    columns.input,
    columns.column_id,
    columns.column_name,
    count(*) as levels
from {{ ref('source_texts') }} as texts
inner join {{ ref('source_columns') }} as columns on texts.input = columns.input and texts.column_id = columns.column_id
where columns.kind in ('label', 'choice', 'yes_no')
group by columns.input, columns.column_id, columns.column_name
having count(*) > 20 * {{ plan().most_levels or 0 }}
