-- Adjusted rate ratios and odds ratios, with sandwich intervals. One row for each analysis, cohort and level.
--
-- The models are fitted in python/census_mortality/regression/cohort.py.
with fits as (
    select * from {{ ref('int_rates__regression_fits') }}
),

plans as (
    select * from {{ ref('int_rates__regressions_to_fit') }}
),

missed as (
    select * from {{ ref('int_rates__weight_misses') }}
),

-- The sandwich sees no variance in a level that lies in one cluster, so that of its deaths is added.
lone as (
    select
        fits.analysis,
        fits.cohort,
        fits.level,
        plans.variance_scale / greatest(fits.linked_deaths, 1) as variance
    from fits
    inner join plans on fits.analysis = plans.analysis and fits.cohort = plans.cohort
    inner join {{ ref('int_cells__one_cluster_levels') }} as levels
        on
            plans.cohort = levels.cohort and plans.weighting = levels.weighting and plans.sex = levels.sex
            and plans.exposure = levels.variable and fits.level = levels.level
),

widened as (
    select
        fits.* replace (
            fits.log_variance
            + if(fits.level = plans.reference_level, 0, coalesce(own.variance, 0) + coalesce(reference.variance, 0))
                as log_variance
        ),
        case when coalesce(own.level, reference.level) is not null then '{{ one_cluster_note() }}' end as caveat
    from fits
    inner join plans on fits.analysis = plans.analysis and fits.cohort = plans.cohort
    left join lone as own on fits.analysis = own.analysis and fits.cohort = own.cohort and fits.level = own.level
    left join lone as reference
        on fits.analysis = reference.analysis and fits.cohort = reference.cohort and plans.reference_level = reference.level
)

select
    fits.analysis,
    fits.cohort,
    fits.level,
    plans.model,
    plans.exposure,
    plans.reference_level,
    plans.weighting,
    fits.linked_deaths,
    {{ with_interval('ratio', 'fits.ratio', 'fits.log_variance', on_log=true) }},
    coalesce(weightings.note, {{ with_miss_notes(
        'fits.note, fits.caveat', 'missed', 'plans.cohort', 'plans.weighting', '[plans.exposure]'
    ) }}) as note
from widened as fits
inner join plans on fits.analysis = plans.analysis and fits.cohort = plans.cohort
left join {{ ref('cohort_weightings') }} as weightings
    on plans.cohort = weightings.cohort and plans.weighting = weightings.weighting
order by fits.analysis, fits.cohort, fits.level
