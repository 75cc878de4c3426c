-- Odds ratios by deprivation under each weighting, from the demo's regressions. The report's are
-- of 1991, by the method that {person_time: report, variance: frequency} gives.
select
    cohort,
    replace(analysis, '_' || weighting, '') as part,
    cast(level as int) as deprivation,
    {%- for weighting in weightings() %}
    max(format('{:.2f} ({:.2f}-{:.2f})', ratio, ratio_low, ratio_high)) filter (weighting = '{{ weighting }}')
        as {{ weighting }}{{ ',' if not loop.last }}
    {%- endfor %}
from {{ ref('regression_ratios') }}
where analysis like 'table_4%' and level <> 'missing'
group by all
order by all
