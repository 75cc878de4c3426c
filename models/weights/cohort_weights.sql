-- The five weights of each person in the census. One row for each row of the census input. These are unit records.
--
-- People with a linked death carry its weights. The others take those of int_weights__survivor_weights (Fawcett,
-- Blakely and Atkinson 2002, section 3.3).
with cells as (
    select
        survivor_cell,
        {%- for weighting in weights() %}
        max(case when weighting = '{{ weighting }}' then weight end) as {{ weighting }},
        {%- endfor %}
        min(cohort) as cohort
    from {{ ref('int_weights__survivor_weights') }}
    group by survivor_cell
),

survivors as (
    select
        groups.survivor_cell,
        census.census_id,
        cast(census.n as int) as n
    from {{ ref('stg_census') }} as census
    inner join {{ ref('int_weights__census_by_core') }} as groups on census.core = groups.core
    anti join {{ ref('int_staging__linked_people') }} as dead on census.cohort = dead.cohort and census.census_id = dead.census_id
    {{ stored_in_order('survivor_cell') }}
)

select
    cells.cohort,
    survivors.census_id,
    false as died,
    cast(survivors.n as bigint) as n,
    cells.w_base,
    cells.w_age_eth,
    cells.w_age_dep,
    cells.w_age_cause,
    cells.w_raked
from survivors
inner join cells on survivors.survivor_cell = cells.survivor_cell

union all

select
    cohort,
    census_id,
    true as died,
    n,
    w_base,
    w_age_eth,
    w_age_dep,
    w_age_cause,
    w_raked
from {{ ref('int_weights__linked_deaths') }}
