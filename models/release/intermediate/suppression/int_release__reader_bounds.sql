-- What a reader knows of each count, from all the released rows that have it. One row for each distinct count.
--
-- A count that the reader knows exactly can't be hidden.
select
    cell,
    min(records) as records,
    bool_or(is_known) as is_known,
    if(bool_or(is_known), min(records), max(low)) as low,
    if(bool_or(is_known), min(records), min(high)) as high,
    max(low_if_blank) filter (is_enough) as low_if_blank,
    bool_or(is_enough) and not bool_or(is_known) as is_shown,
    bool_or(is_sole) as is_sole
from {{ ref('int_release__rounded') }}
where records is not null
group by cell
order by cell
