-- Odds ratios by deprivation under each weighting, from the demo's regressions. The report's are
-- of 1991, by the method that {person_time: report, variance: frequency} gives.
select
    cohort,
    replace(analysis, '_' || weighting, '') as part,
    cast(level as int) as deprivation,
    max(format('{:.2f} ({:.2f}-{:.2f})', ratio, ratio_low, ratio_high)) filter (weighting = 'unweighted')
        as unweighted,
    max(format('{:.2f} ({:.2f}-{:.2f})', ratio, ratio_low, ratio_high)) filter (weighting = 'w_base')
        as w_base,
    max(format('{:.2f} ({:.2f}-{:.2f})', ratio, ratio_low, ratio_high)) filter (weighting = 'w_age_eth')
        as w_age_eth,
    max(format('{:.2f} ({:.2f}-{:.2f})', ratio, ratio_low, ratio_high)) filter (weighting = 'w_age_dep')
        as w_age_dep,
    max(format('{:.2f} ({:.2f}-{:.2f})', ratio, ratio_low, ratio_high)) filter (weighting = 'w_age_cause')
        as w_age_cause,
    max(format('{:.2f} ({:.2f}-{:.2f})', ratio, ratio_low, ratio_high)) filter (weighting = 'w_raked')
        as w_raked
from {{ ref('regression_ratios') }}
where analysis like 'table_4%' and level <> 'missing'
group by all
order by all
