-- The one age range in which each variable's rates are shown. One row for each design, year and variable that is known
-- in that year.
--
-- A design takes the widest range that all its years cover alike. If there is none, it takes the one that most years
-- do, and the other years have a note. A variable takes the design's range, unless another range gives it rates in more
-- years, as when it is asked only of adults.
--
-- The release runs this file again, on facts that don't depend on who died.
with rates as (
    select
        design,
        cohort,
        weighting,
        age_range,
        variable,
        -- Whether there is a rate must not depend on who died, or on what is suppressed.
        (rate is not null or is_unknown) and weight_note is null as has_rate,
        coalesce(level = reference_level, true) as is_reference
    from {{ ref('int_rates__standardised') }}
    semi join {{ ref('int_bi__years') }} using (design, cohort, weighting)
    where sex = 'all' and cause = 'all' and level <> 'missing'
),

offered as (
    select
        design,
        cohort,
        weighting,
        age_range,
        variable,
        bool_or(has_rate and is_reference) and count(*) filter (has_rate) >= least(count(*), 2) as is_usable
    from rates
    group by all
),

covered as (
    select
        offered.*,
        conditions.compared_ages,
        conditions.covered_from,
        -- People who are followed past 95 stand for all the oldest ages.
        if(
            design <> 'counts' and conditions.last_end > 95, least({{ last_age_of('age_range') }} + 1, 999), conditions.last_end
        ) as covered_to,
        count(*) filter (offered.is_usable) over (partition by design, variable, age_range, conditions.compared_ages)
            as years_alike
    from offered
    inner join {{ ref('int_gaps__trend_conditions') }} as conditions using (design, cohort, weighting, age_range, variable)
    where conditions.sex = 'all' and conditions.level = 'all'
),

ranges as (
    select
        design,
        variable,
        age_range,
        max(years_alike) as usable_years,
        arg_max(compared_ages, (years_alike, cohort)) as usual_ages,
        arg_max(covered_to - covered_from, (years_alike, cohort)) as width
    from covered
    group by all
),

of_designs as (
    select
        design,
        first(age_range order by usable_years desc, width desc, age_range = 'all' desc, age_range asc) as design_range
    from ranges
    where variable = 'all'
    group by design
),

chosen as (
    select * from ranges
    inner join of_designs using (design)
    qualify row_number() over (
        partition by design, variable order by usable_years desc, age_range = design_range desc, width desc, age_range asc
    ) = 1
),

-- The youngest and oldest ages of people vary by chance, so years that are alike share one label.
labelled as (
    select
        covered.*,
        covered.compared_ages = ranges.usual_ages as is_usual,
        min(covered.covered_from) over alike as from_age,
        max(covered.covered_to) over alike as end_age
    from covered
    inner join ranges using (design, variable, age_range)
    window alike as (partition by design, variable, age_range, covered.compared_ages)
),

named as (
    select
        *,
        if(from_age < end_age, {{ ages_label('from_age', 'end_age') }}, age_range) as ages
    from labelled
),

missed as (
    select
        cohort,
        weighting,
        variable,
        bool_or(is_missed) as is_missed
    from {{ ref('int_gaps__comparisons') }}
    group by all
)

select
    design,
    years.design_label,
    cohort,
    weighting,
    variable,
    age_range,
    own.ages,
    -- Those who were not asked are in the level missing, which so has the ages of everyone.
    whole.ages as ages_of_everyone,
    missed.is_missed,
    years.weighting_of_records,
    years.degrees_of_freedom,
    years.caveat,
    case
        when not own.is_usual
            then 'This year covers other ages than the rest, so don''t compare them. A range in the var age_ranges can mend that'
    end as ages_note
from named as own
semi join chosen using (design, variable, age_range)
inner join (
    select * exclude (variable) from named
    where named.variable = 'all'
) as whole using (design, cohort, weighting, age_range)
inner join missed using (cohort, weighting, variable)
inner join {{ ref('int_bi__years') }} as years using (design, cohort, weighting)
