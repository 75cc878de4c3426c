-- Direct against Bayesian ethnic rates. The difference in ratios is that of their excess over 1.
select
    cohort,
    region,
    level,
    round(direct.standardised_rate) as direct_rate,
    round(bayes.standardised_rate) as bayes_rate,
    round(100 * (direct.standardised_rate / bayes.standardised_rate - 1)) as rate_percent_difference,
    round(direct.rate_ratio, 2) as direct_ratio,
    round(bayes.rate_ratio, 2) as bayes_ratio,
    round(100 * ((direct.rate_ratio - 1) / nullif(bayes.rate_ratio - 1, 0) - 1)) as ratio_percent_difference
from {{ ref('regional_inequalities') }} as direct
inner join {{ ref('regional_inequalities') }} as bayes using (cohort, region, variable, level)
where direct.method = 'direct' and bayes.method = 'bayes' and variable = 'ethnicity' and region <> 'all'
order by all
