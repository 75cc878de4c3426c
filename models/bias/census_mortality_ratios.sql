select
    cohort,
    variable,
    level,
    census_deaths,
    death_record_deaths,
    census_deaths / nullif(death_record_deaths, 0) as ratio,
    case when death_record_deaths = 0 then 'No death record has this level' end as note
from {{ ref('coding_totals') }}
order by all
