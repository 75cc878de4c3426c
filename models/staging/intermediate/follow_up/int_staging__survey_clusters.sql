-- The sampling design of each survey, with the factors that its variances need. One row for each cohort, stratum and
-- cluster.
--
-- Clusters are named within their stratum. Where none are given, each person is a cluster.
--
-- With z a cluster's total influence, and k the clusters of its stratum, the variance is
--     k / (k - 1) * sum of z^2  -  (sum of z)^2 / (k - 1),  summed over strata.
-- A stratum with one cluster adds that cluster's z^2: its distance from the mean of the whole survey, which is 0.
with clusters as (
    select
        own_cohort as cohort,
        coalesce(survey_stratum, '') as survey_stratum,
        coalesce(survey_cluster, '') as survey_cluster,
        case when min(survey_cluster) is null then sum(n) else 1 end as units
    from {{ ref('int_staging__followed_people') }}
    where survey_weight is not null
    group by all
),

counted as (
    select
        *,
        cast(sum(units) over (partition by cohort, survey_stratum) as double) as k,
        cast(dense_rank() over (order by cohort, survey_stratum) as int) as stratum,
        cast(row_number() over (order by cohort, survey_stratum, survey_cluster) as int) as cluster_number
    from clusters
)

select
    cohort,
    survey_stratum,
    survey_cluster,
    stratum,
    case when survey_cluster <> '' then cluster_number end as cluster_number,
    case when k > 1 then k / (k - 1) else 1 end as cluster_factor,
    case when k > 1 then 1 / (k - 1) else 0 end as stratum_factor,
    sum(units) over same_survey - (max(stratum) over same_survey - min(stratum) over same_survey + 1) as degrees_of_freedom
from counted
window same_survey as (partition by cohort)
