-- A user's ranks for a variable replace all of its shipped ones.
with own as (
    select * from {{ ref('input_rows') }}
    where input = 'levels'
),

shipped as (
    select * from {{ ref('input_rows') }}
    where input = 'default_levels'
),

listed as (
    select
        own.file,
        own.file_row,
        own.variable,
        own.level,
        own.rank,
        coalesce(own.ordered, own.variable in (
            select shipped.variable from shipped
            where shipped.ordered
        )) as ordered,
        true as is_own
    from own
    union all
    select
        shipped.file,
        shipped.file_row,
        shipped.variable,
        shipped.level,
        shipped.rank,
        coalesce(shipped.ordered, false) as ordered,
        false as is_own
    from shipped
    where not exists (
        select 1 from own
        where own.variable = shipped.variable
    )
)

select
    listed.*,
    {{ level_key('listed.variable', 'listed.level') }} as level_key
from listed
