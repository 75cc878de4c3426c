-- Weighting against the post-hoc adjustment for linkage, from the demo's regressions.
select
    cohort,
    replace(replace(analysis, 'table_42_', ''), '_w_age_eth', '') as sex_and_cause,
    level as quintile,
    {%- for adjustment in ['linked', 'weighted', 'linkage'] %}
    round(max(ratio) filter (adjustment = '{{ adjustment }}'), 2) as {{ adjustment }}{{ ',' if not loop.last }}
    {%- endfor %}
from {{ ref('bias_adjusted_ratios') }}
where analysis like 'table_42_%_w_age_eth' and level <> 'missing'
group by all
order by all
