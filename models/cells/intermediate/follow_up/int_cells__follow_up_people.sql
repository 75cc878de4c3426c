-- The people of the follow-up file, counted, with the sums of their times and survey weights. One row for each set of
-- people with the same cohort, profile, ages, outcome and survey cluster.
--
-- People are counted together only if they pass the same birthdays and anniversaries. Their mean times then give each
-- age its exact person-time.
{%- set columns = ['sex'] + design_plan(plan(), 'follow_up').columns.values() | list %}

-- Only the anniversaries at which some regression starts need be told apart.
with latest as (
    select coalesce(max(follow_up_from), 0) as latest_start from {{ ref('stg_regressions') }}
),

described as (
    select
        episodes.*,
        case when dies_here then coalesce(causes.cause, 'missing') end as known_cause,
        case when dies_here then coalesce(causes.broad_cause, 'missing') end as broad_cause,
        case when dies_here then coalesce(causes.cause_class, 0) end as cause_class,
        clusters.stratum,
        clusters.cluster_number,
        case
            when dies_here
                then {{ key_of(['own_cohort', 'sex', 'entry_age', 'causes.cause', 'cast(floor(years * 365.25) as int)'], 'n') }}
            else 0
        end as record_key
    from {{ ref('int_cells__follow_up_episodes') }} as episodes
    left join {{ ref('int_staging__given_causes') }} as causes
        on
            causes.input = 'follow_up' and episodes.cause = causes.cause_text
            and coalesce(episodes.icd_version, '') = causes.icd_version
    left join {{ ref('int_staging__survey_clusters') }} as clusters
        on
            episodes.own_cohort = clusters.cohort and coalesce(episodes.survey_stratum, '') = clusters.survey_stratum
            and coalesce(episodes.survey_cluster, '') = clusters.survey_cluster
)

select
    profiles.profile,
    named_cohort as cohort,
    entry_age,
    {{ birthdays_by('followed_from') }} as first_birthday,
    entry_age + {{ birthdays_by('followed_to') }} as last_age,
    cast(least(floor(followed_from), latest_start) as int) as first_anniversary,
    cast(least(floor(followed_to), latest_start) as int) as last_anniversary,
    dies_here as died,
    known_cause as cause,
    broad_cause,
    cause_class,
    stratum,
    cluster_number,
    cast(sum(n) as bigint) as records,
    cast(sum(record_key) as bigint) as record_key,
    sum(n * age_fraction) as fractions,
    sum(n * followed_from) as starts,
    sum(n * followed_to) as ends,
    sum(n * survey_weight) as weight,
    max(survey_weight) as largest_weight,
    sum(n * survey_weight * survey_weight) as squared_weight,
    sum(n * survey_weight * age_fraction) as weighted_fractions,
    sum(n * survey_weight * followed_from) as weighted_starts,
    sum(n * survey_weight * followed_to) as weighted_ends
from described
cross join latest
inner join {{ ref('int_cells__follow_up_profiles') }} as profiles using ({{ columns | join(', ') }})
group by all
