-- The members of the named groups of levels. One row for each group and level in it.
with listed as (
    select
        file,
        file_row,
        variable,
        lower(level_group) as level_group,
        {{ each_part('levels', ';') }} as part
    from {{ ref('stg_pooling_groups') }}
)

select
    file,
    file_row,
    variable,
    level_group,
    {{ level_key('listed.variable', 'trim(listed.part)') }} as member
from listed
where trim(part) <> ''
