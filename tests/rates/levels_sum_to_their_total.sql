-- Levels sum to their variable's total, and that is the cohort's total. Where weighted deaths
-- outnumber a row's people, it was given the years that they overdrew, which are taken off here.
with rates as (
    select * replace (person_years - overdrawn_years as person_years) from ({{ rates_with_sums() }})
    where weighting <> 'registered'  -- whose levels may overlap, or be only part of the total
    -- Some deaths may or may not be of a further cause.
    qualify bool_or(is_unknown) over (partition by cohort, weighting, sex, age_range, cause) is not true
),

sums as (
    select
        cohort,
        weighting,
        sex,
        age_range,
        cause,
        variable,
        {%- for column in ['deaths', 'person_years'] %}
        sum({{ column }}) filter (level <> 'all' or variable = 'all') as {{ column }},
        sum({{ column }}) filter (level = 'all') as total_{{ column }},
        {%- endfor %}
        bool_and(deaths + person_years is not null) as is_whole
    from rates
    anti join (
        from {{ ref('weight_diagnostics') }}
        where note is not null
    ) using (cohort, weighting)
    group by all
)

select sums.*
from sums
left join (
    from sums
    where variable = 'all'
) as whole
    using (cohort, weighting, sex, age_range, cause)
where
    {{ differs('sums.deaths', 'sums.total_deaths') }}
    or {{ differs('sums.person_years', 'sums.total_person_years') }}
    or {{ differs('sums.deaths', 'whole.deaths') }}
    or {{ differs('sums.person_years', 'whole.person_years') }}
    or not sums.is_whole
