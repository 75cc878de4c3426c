-- The levels of a survey that lie wholly in one cluster. One row for each cohort, sex, variable and such level.
--
-- Linearisation gives their rates no variance, so their deaths are taken as independent instead.
with clusters as (
    select distinct
        cells.cohort,
        cells.weighting,
        cells.profile,
        cells.sex,
        cells.cluster_number
    from {{ ref('int_cells__follow_up_weighted') }} as cells
    inner join {{ ref('cohort_weightings') }} as weightings using (cohort, weighting)
    where weightings.is_survey
)

select
    clusters.cohort,
    clusters.weighting,
    coalesce(clusters.sex, 'all') as sex,
    levels.variable,
    levels.level
from clusters
inner join {{ ref('profile_levels') }} as levels on clusters.profile = levels.profile
group by clusters.cohort, clusters.weighting, levels.variable, levels.level, rollup(clusters.sex)
having count(distinct coalesce(clusters.cluster_number, 0)) = 1 and count(clusters.cluster_number) > 0
