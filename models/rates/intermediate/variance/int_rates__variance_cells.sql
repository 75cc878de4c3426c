-- The cells whose weights add to a variance, with the exact ages between which they change the person-time. One row for
-- each weighted cell of deaths under each cause, and for each cell of a survey's survivors.
--
-- A weighted linked death takes the rest of its follow-up out of the person-time. A person in a survey adds their whole
-- follow-up to it, which is stored as negative lost time: lost_per_year is -1. added_variance is the part of the cell's
-- own term that comes from its weight. That is own - deaths, or all of own in a survey.
with weightings as (
    select
        cohort,
        weighting,
        is_survey
    from {{ ref('cohort_weightings') }}
),

cells as (
    select
        cohort,
        weighting,
        sex,
        profile,
        stratum,
        cluster_number,
        cause_number,
        is_further,
        share,
        age as age_at_death,
        case when is_survey then entry_age + age_fraction + followed_from else exact_age end as from_age,
        exact_age + years_lost as to_age,
        case when is_survey then -1 else 1 end as lost_per_year,
        case when is_survey then own else own - deaths end as added_variance,
        shared,
        clustered
    from {{ ref('int_rates__deaths_by_cause') }}
    inner join weightings using (cohort, weighting)
    where share is not null and (own > deaths or is_survey)
    union all
    select
        cohort,
        weighting,
        sex,
        profile,
        stratum,
        cluster_number,
        null as cause_number,
        false as is_further,
        0e0 as share,
        null as age_at_death,
        entry_age + age_fraction + followed_from as from_age,
        entry_age + age_fraction + followed_to as to_age,
        -1 as lost_per_year,
        own as added_variance,
        shared,
        clustered
    from {{ ref('survivor_cells') }}
    inner join weightings using (cohort, weighting)
    where is_survey
)

select
    *,
    least(cast(floor(from_age) as int), age_at_death) as first_age,
    greatest(cast(floor(to_age) as int), age_at_death) as last_age
from cells
