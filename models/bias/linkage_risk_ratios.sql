-- The release runs this file again, on rounded counts.
select
    analysis,
    cohort,
    level,
    cast(people as bigint) as actual_deaths,
    linked_deaths,
    {{ with_interval('ratio', 'ratio', 'log_variance', on_log=true) }},
    note
from {{ ref('bias_fits') }}
where fit = 'linkage'
order by analysis, cohort, level
