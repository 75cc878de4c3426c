-- The key of all that a release rounds. Person-years take the key after that of their deaths, and so another draw.
with keys as (
    select 0 as cell_key
    union all
    select unnest([record_key, own_key, own_key + 1]) from {{ ref('listed_counts') }}
    union all
    select years_key from {{ ref('cell_rows') }}
    union all
    select unnest([people_key, all_people_key]) from {{ ref('subpopulation_rows') }}
)

select distinct cast(cell_key % {{ key_modulus() }} as bigint) as cell_key
from keys
where cell_key is not null
