-- Each level's share of its variable's person-time and deaths, beside the shares whose level is missing. One row for
-- each cohort, weighting, sex, age range, variable and level.
--
-- unshared_share is that of the levels which some other cohort lacks. The release runs this file again, on the released
-- figures.
with rates as (
    select
        *,
        level not in ('all', 'missing')
        and count(*) over (partition by weighting, sex, age_range, variable, level)
        < count(distinct cohort) filter (level not in ('all', 'missing')) over (partition by weighting, sex, age_range, variable)
            as is_unshared
    from {{ ref('mortality_rates') }}
    where cause = 'all'
),

variables as (
    select
        cohort,
        weighting,
        sex,
        age_range,
        variable,
        {%- for column in ['person_years', 'deaths'] %}
        nullif(min({{ column }}) filter (level = 'all'), 0) as all_{{ column }},
        -- A suppressed level missing is the total less the other levels.
        coalesce(
            min({{ column }}) filter (level = 'missing'),
            if(bool_or(level = 'missing'), greatest(all_{{ column }} - sum({{ column }}) filter (level <> 'all'), 0), 0)
        ) / all_{{ column }} as missing_{{ column }},
        {%- endfor %}
        min(person_years) filter (level = reference_level) as reference_years,
        coalesce(sum(person_years) filter (is_unshared), 0) as unshared_years
    from rates
    group by cohort, weighting, sex, age_range, variable
)

select
    cohort,
    weighting,
    sex,
    age_range,
    variable,
    rates.level,
    variables.missing_person_years as missing_share,
    variables.missing_deaths as missing_share_of_deaths,
    rates.person_years / variables.all_person_years as own_share,
    variables.reference_years / variables.all_person_years as reference_share,
    variables.unshared_years / variables.all_person_years as unshared_share,
    min(variables.all_person_years) filter (sex = 'male') over same_ages
    / min(variables.all_person_years) filter (sex = 'all') over same_ages as male_share
from rates
inner join variables using (cohort, weighting, sex, age_range, variable)
window same_ages as (partition by cohort, weighting, age_range, variable)
