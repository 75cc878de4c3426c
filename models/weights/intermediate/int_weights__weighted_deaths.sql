-- Each death record with all of its weights. One row for each row of the deaths input. These are unit records.
select
    deaths.*,
    weights.stratum,
    cast(case when deaths.linked then 1 else 0 end as double) as unweighted,
    weights.{{ weights() | join(', weights.') }}
from {{ ref('stg_deaths') }} as deaths
inner join {{ ref('death_weights') }} as weights on deaths.cohort = weights.cohort and deaths.death_id = weights.death_id
