-- `place` orders the groups, so that pooling can tell which are neighbours.
with groups as (
    {{ typed_input(plan(), 'deprivation_groups') }}
)

select
    file,
    file_row,
    deprivation,
    deprivation_group,
    deprivation_quintile,
    avg(cast(deprivation as int)) over (partition by deprivation_group) as place
from groups

union all

-- The report pools missing deprivation with the most deprived.
select
    null as file,
    null as file_row,
    'missing' as deprivation,
    'missing' as deprivation_group,
    'missing' as deprivation_quintile,
    11 as place
