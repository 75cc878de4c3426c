-- The mean weight of people with no linked death, by sex, age and ethnicity.
with means as (
    select
        cells.cohort,
        cells.sex,
        ages.age_band,
        coalesce(levels.level, 'missing') as ethnicity,
        cells.weighting,
        round(sum(cells.survivors) / sum(cells.unweighted_survivors), 4) as weight
    from {{ ref('survivor_cells') }} as cells
    inner join {{ ref('int_staging__single_ages') }} as ages on cells.entry_age = ages.age
    left join {{ ref('profile_levels') }} as levels on cells.profile = levels.profile and levels.variable = 'ethnicity'
    where cells.tabulation = 1 and cells.is_followed
    group by all
)

select
    cohort,
    sex,
    age_band,
    ethnicity,
    max(weight) filter (weighting = 'w_base') as w_base,
    max(weight) filter (weighting = 'w_age_eth') as w_age_eth,
    max(weight) filter (weighting = 'w_age_dep') as w_age_dep,
    max(weight) filter (weighting = 'w_age_cause') as w_age_cause,
    max(weight) filter (weighting = 'w_raked') as w_raked
from means
group by all
order by all
