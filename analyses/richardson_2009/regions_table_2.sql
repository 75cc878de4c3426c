-- Each region's standardised rates and rate ratios from the model, with credible intervals.
select
    cohort,
    region,
    variable,
    level,
    format('{:.0f} ({:.0f}, {:.0f})', standardised_rate, standardised_rate_low, standardised_rate_high) as rate,
    format('{:.1f} ({:.1f}, {:.1f})', rate_ratio, rate_ratio_low, rate_ratio_high) as ratio
from {{ ref('regional_inequalities') }}
where method = 'bayes' and region <> 'all'
order by all
