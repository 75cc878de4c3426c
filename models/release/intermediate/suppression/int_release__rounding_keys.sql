-- The keys of everything that a release rounds. One row for each distinct key.
--
-- Person-years take the key after that of their deaths, and so get another draw.
with keys as (
    select 0 as cell_key
    union all
    select unnest([record_key, own_key, own_key + 1]) from {{ ref('int_release__listed') }}
    union all
    select years_key from {{ ref('int_release__cell_rows') }}
    union all
    select unnest([people_key, all_people_key]) from {{ ref('int_release__subpopulation_rows') }}
)

select distinct cast(cell_key % {{ key_modulus() }} as bigint) as cell_key
from keys
where cell_key is not null
