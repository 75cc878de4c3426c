-- Weighting against the post-hoc adjustment for linkage, from the demo's regressions.
select
    cohort,
    replace(replace(analysis, 'table_42_', ''), '_w_age_eth', '') as sex_and_cause,
    level as quintile,
    round(max(ratio) filter (adjustment = 'linked'), 2) as linked,
    round(max(ratio) filter (adjustment = 'weighted'), 2) as weighted,
    round(max(ratio) filter (adjustment = 'linkage'), 2) as linkage
from {{ ref('bias_adjusted_ratios') }}
where analysis like 'table_42_%_w_age_eth' and level <> 'missing'
group by all
order by all
