select
    cohort,
    region,
    variable,
    level,
    method,
    {{ regional_figures() }}
from {{ ref('regional_fits') }}
where analysis = 'full' and method <> 'cell'
order by cohort, region, variable, level, method
