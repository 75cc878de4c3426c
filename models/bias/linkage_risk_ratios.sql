-- How likely a death is to be linked, by the level on its death record, as a ratio to the reference level. One row for
-- each analysis, cohort and level.
select
    analysis,
    cohort,
    level,
    cast(people as bigint) as actual_deaths,
    linked_deaths,
    {{ with_interval('ratio', 'ratio', 'log_variance', on_log=true) }},
    note
from {{ ref('int_bias__fits') }}
where fit = 'linkage'
order by analysis, cohort, level
