-- What a reader knows of each count, from all the rows that have it.
select
    cell,
    min(records) as records,
    max(low) as low,
    min(high) as high,
    max(low_if_blank) filter (is_enough) as low_if_blank,
    bool_or(is_enough) as is_shown,
    bool_or(is_empty) as is_empty,
    bool_or(is_sole) as is_sole
from {{ ref('rounded_counts') }}
where records is not null
group by cell
order by cell
