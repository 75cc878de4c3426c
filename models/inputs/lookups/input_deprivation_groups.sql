-- `place` orders the groups, so that pooling can tell which are neighbours.
select
    deprivation,
    deprivation_group,
    deprivation_quintile,
    avg(cast(deprivation as int)) over (partition by deprivation_group) as place
from {{ ref('input_rows') }}
where input = 'deprivation_groups'

union all

-- The report pools missing deprivation with the most deprived.
select
    'missing' as deprivation,
    'missing' as deprivation_group,
    'missing' as deprivation_quintile,
    11 as place
