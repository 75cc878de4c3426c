-- The table int_rates__rate_keys, with ages and caveats that don't depend on who died. One row for each group and cause.
--
-- One death with no usable code makes a further cause unknown in its own level. So that the blank points to no level,
-- is_withheld marks that cause in the whole cohort.
with untimed as (
    select * from {{ ref('death_cells') }}
    where lacks_time and weighting = 'unweighted'
    qualify sum(linked_deaths) over (partition by cohort) >= {{ many_deaths() }}
),

groups as (
    select * from {{ recomputed(
        'int_rates__groups',
        covered_ages=ref('int_release__covered_ages'),
        death_cells='untimed',
        int_rates__group_person_time=ref('int_rates__group_person_time'),
        cohort_weightings=ref('cohort_weightings'),
        variable_levels=ref('variable_levels'),
        int_cells__one_cluster_levels=ref('int_cells__one_cluster_levels'),
        int_rates__weight_misses=ref('int_rates__weight_misses')
    ) }} as groups
)

select
    groups.*,
    rates.cause_number,
    rates.cause,
    rates.is_further,
    rates.rate_row,
    rates.reference_row,
    rates.total_row,
    rates.total_group_id,
    groups.design <> 'counts' and (groups.cohort, rates.cause) in (
        select (unknown.cohort, unknown.cause) from {{ ref('unknown_causes') }} as unknown
        where unknown.weighting <> 'registered'
    ) as is_withheld
from {{ ref('int_rates__rate_keys') }} as rates
inner join groups on rates.group_id = groups.group_id
