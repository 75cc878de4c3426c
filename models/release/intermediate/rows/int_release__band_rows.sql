-- The cells of the groups' released life tables, before rounding. One row for each group, cause and age band.
--
-- The bands are those of main, or wider: a narrow band stays only where every level can expect enough deaths in it.
with tables as (
    select * from {{ ref('int_release__life_table_limits') }}
),

expected as {{ expected_by_band('tables') }},

bands as (
    select * from {{ recomputed(
        'int_gaps__life_table_bands',
        int_gaps__life_table_limits='tables',
        int_rates__by_band='expected',
        int_rates__age_bands=ref('int_rates__age_bands')
    ) }} as bands
),

people as (
    select
        tables.group_id,
        bands.age,
        {{ people_in_span('expected.band') }} as people,
        sum(expected.size) as size
    from tables
    inner join expected using (rate_row)
    inner join bands using (variable_number, band)
    group by all
)

select
    -- The ax of summed counts is weighted by their deaths.
    cells.* replace (
        case when not rates.is_withheld then cells.deaths end as deaths,
        case when cells.end_age < 999 then round(cells.ax / (cells.end_age - age), 2) * (cells.end_age - age) end as ax
    ),
    coalesce(people.people, 0) as people,
    coalesce(people.size, 0) as size
from {{ recomputed(
    'int_gaps__life_table_cells',
    int_gaps__life_table_limits='tables',
    int_gaps__life_table_bands='bands',
    int_rates__rate_keys=ref('int_release__rate_keys'),
    int_rates__by_band=ref('int_rates__by_band'),
    int_cells__summed_profiles=ref('int_cells__summed_profiles'),
    int_cells__summed_tables=ref('int_cells__summed_tables'),
    profile_levels=ref('profile_levels'),
    settings=ref('settings')
) }} as cells
inner join {{ ref('int_release__rate_keys') }} as rates using (group_id, cause_number)
left join people using (group_id, age)
