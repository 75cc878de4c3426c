-- Numerator-denominator bias: the deaths counted by the census's coding, over the same deaths counted by the death
-- record's. One row for each cohort, variable and level.
--
-- int_bias__weighted_coding_ratios gives the ratio among all deaths, linked or not.
select
    cohort,
    variable,
    level,
    census_deaths,
    death_record_deaths,
    census_deaths / nullif(death_record_deaths, 0) as ratio,
    case
        when death_record_deaths = 0 then 'No linked death record has this level'
        when census_deaths = 0 then 'The census gives no linked death this level, so there is no weighted ratio'
        else coalesce(weightings.note, weighted.doubt)
    end as note,
    {{ with_interval('weighted_ratio', 'weighted.ratio', 'weighted.log_variance', on_log=true) }}
from {{ ref('int_bias__deaths_by_each_coding') }}
left join {{ ref('int_bias__weighted_coding_ratios') }} as weighted using (cohort, variable, level)
left join {{ ref('cohort_weightings') }} as weightings using (cohort, weighting)
order by all
