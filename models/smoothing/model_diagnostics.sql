{%- for model, fits in {'smoothing': 'smoothing_fits', 'regional': 'regional_fits'}.items() %}
{{ 'union all' if not loop.first }}
select distinct
    '{{ model }}' as model,
    fit,
    rhat_max,
    ess_min,
    iterations,
    converged,
    note
from {{ ref(fits) }}
where fit is not null
{%- endfor %}
order by model, fit
