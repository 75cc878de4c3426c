-- The deaths and person-years of the groups' life tables, rounded. One row for each group, cause and age band.
--
-- A suppressed band has a stand-in that is made from released counts alone: the whole cohort's rate at that age, scaled
-- to the level's other bands. A table, or a cause in it, is left unknown unless most of its deaths are in bands that
-- are shown.
with counted as (
    select
        cells.*,
        rates.total_group_id,
        bases.shown,
        bases.hidden,
        coalesce(scales.scale, 1) as scale,
        coalesce(totals.likely_weight, 1) as weight,
        totals.shown is not null as has_total,
        max(cells.linked_key) filter (cells.cause_number = 0) over (partition by cells.group_id, cells.age) + 1 as time_key,
        cohorts.follow_up_years
    from {{ ref('int_release__band_rows') }} as cells
    inner join {{ ref('int_rates__rate_keys') }} as rates using (group_id, cause_number)
    inner join {{ ref('cohort_weightings') }} as cohorts using (cohort, weighting)
    left join {{ ref('int_release__weight_scales') }} as scales using (cohort, weighting)
    left join {{ ref('int_release__row_bases') }} as bases
        on {{ place("'band'", 'cohort', 'weighting', 'sex', 'variable', 'level', 'age', 'cause') }} = bases.place
    left join (
        from {{ ref('int_release__rates') }}
        where age_range = 'all'
    ) as totals using (cohort, weighting, sex, level_number, cause_number)
),

weighted as materialized (
    select
        counted.* replace ({{ rounded_years('time_key', 'follow_up_years', 'scale') }} as person_years),
        {{ rounded_weighted('deaths', 'unweighted_deaths', 'counted.shown', 'counted.linked_key', 'scale') }} as new_deaths
    from counted
    cross join {{ ref('int_release__settings') }} as rules
    where exists (select 1 from {{ ref('int_release__rounding_draws') }})
),

rounded as (
    select * replace (case when new_deaths is not null then shown end as shown) from weighted
),

of_cohort as (
    select
        group_id as total_group_id,
        cause_number,
        age,
        end_age,
        coalesce(shown, {{ stand_in('shown', 'person_years * ' ~ usual_rate('age', 'end_age'), 'same_table') }})
        / nullif(person_years, 0) as rate
    from rounded
    cross join {{ ref('int_release__settings') }} as rules
    where group_id = total_group_id
    window same_table as (partition by group_id, cause_number)
),

expected as (
    select
        rounded.*,
        rounded.person_years * coalesce(of_cohort.rate, {{ usual_rate('rounded.age', 'rounded.end_age') }}) as expected
    from rounded
    asof left join of_cohort using (total_group_id, cause_number, age)
),

filled as (
    select
        expected.*,
        coalesce(shown, {{ stand_in('shown', 'expected', 'same_table') }}, 0) as records
    from expected
    cross join {{ ref('int_release__settings') }} as rules
    window same_table as (partition by group_id, cause_number)
),

judged as (
    select
        *,
        deaths is not null and has_total and {{ is_mostly_shown('records', 'same_table') }} as is_known,
        case
            when shown is null then widened(records * weight ** 2, weight)
            else carried_variance(own, deaths, unweighted_deaths, new_deaths, shown)
        end as variance
    from filled
    window same_table as (partition by group_id, cause_number)
)

select
    variable_number,
    group_id,
    reference_group_id,
    cause_number,
    age,
    end_age,
    case when is_known then coalesce(new_deaths, records * weight) end as deaths,
    person_years,
    variance as own,
    variance * if(shown is null, 1, coalesce(round(judged.own_with_all / nullif(judged.own, 0), 1), 1)) as own_with_all,
    records as linked_deaths,
    weight as likely_weight,
    ax,
    new_deaths as shown_deaths,
    is_known and shown is null and person_years > 0 as is_stand_in
from judged
