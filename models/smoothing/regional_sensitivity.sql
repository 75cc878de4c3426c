select
    cohort,
    analysis,
    region,
    variable,
    level,
    {{ regional_figures() }}
from {{ ref('regional_fits') }}
where analysis <> 'full'
order by cohort, analysis, region, variable, level
