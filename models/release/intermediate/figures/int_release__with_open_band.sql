-- The rounded counts from which the released life tables are made, with each table's open band. One row for each
-- period, population group, region, sex and age band.
--
-- A table is left unknown unless most of its deaths are in bands that are shown.
with cells as (
    select * replace (case when is_mostly_shown then new_deaths end as deaths) from {{ ref('int_release__registered_cells') }}
    where source = 'counts'
)

select * from {{ recomputed(
    'int_life_tables__with_open_band',
    int_life_tables__registered_cells='cells',
    settings=ref('settings')
) }}
