-- The regressions to fit, with their defaults and names resolved. One row for each analysis and each cohort that has
-- its variables and its weighting.
with listed_causes as (
    select
        cause,
        broad_cause
    from {{ ref('stg_causes') }}
),

members as (
    select
        cause as name,
        cause
    from listed_causes
    union
    select
        broad_cause,
        unnest([cause, broad_cause])
    from listed_causes
    union
    select
        level_group,
        member
    from {{ ref('int_staging__pooling_members') }}
    where variable = 'cause' and member <> 'missing'
),

causes as (
    select
        name,
        list(cause order by cause) as causes,
        list(distinct coalesce(listed_causes.broad_cause, cause)) as broad_causes
    from members
    left join listed_causes using (cause)
    group by name
),

on_death_records as (
    select distinct variable from {{ ref('profile_levels') }}
    where coding = 'death_record'
),

variables as (
    select
        design,
        list(variable) || ['age', 'attained_age_group'] as variables
    from {{ ref('int_staging__variables') }}
    group by design
),

regressions as (
    select
        *,
        coalesce(list_transform(string_split(adjust_for, ' '), lambda term: {{ normal_name('term') }}), []) as terms  -- noqa: PRS
    from {{ ref('stg_regressions') }}
),

-- A row that names no weighting takes the design's own. Where people and counts share a year, it is for the people.
chosen as (
    select
        regressions.analysis,
        cohorts.*
    from regressions
    cross join {{ ref('cohort_weightings') }} as cohorts
    cross join {{ ref('settings') }} as settings
    inner join variables on cohorts.design = variables.design
    where
        list_has_all(variables.variables, list_append(regressions.terms, regressions.exposure))
        and case
            when regressions.weighting is not null then cohorts.weighting = regressions.weighting
            when cohorts.design = 'census' then cohorts.weighting = settings.weighting
            else not cohorts.is_survey or settings.weighting <> 'unweighted'
        end
    qualify row_number() over (
        partition by regressions.analysis, cohorts.cohort order by cohorts.design = 'counts', cohorts.weighting = 'unweighted'
    ) = 1
)

select
    regressions.analysis,
    cohorts.cohort,
    regressions.model,
    regressions.exposure,
    regressions.terms as adjust_for,
    regressions.sex,
    regressions.age_from,
    regressions.age_to,
    regressions.cause,
    causes.causes,
    causes.broad_causes,
    cohorts.design,
    cohorts.weighting,
    cohorts.variance_scale,
    regressions.follow_up_from,
    cohorts.follow_up_years,
    levels.reference_level,
    cohorts.design = 'census' and regressions.exposure in (select on_death_records.variable from on_death_records)
        as is_on_both_records
from regressions
inner join chosen as cohorts on regressions.analysis = cohorts.analysis
left join causes on regressions.cause = causes.name
left join (select distinct
    design,
    cohort,
    variable,
    reference_level
from {{ ref('variable_levels') }}) as levels
    on cohorts.design = levels.design and cohorts.cohort = levels.cohort and regressions.exposure = levels.variable
where cohorts.design <> 'counts' or levels.reference_level is not null
