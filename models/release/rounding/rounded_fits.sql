-- Each fitted ratio and its variance, moved as rounding would move those of a crude comparison.
{%- set rules = release_rules() %}

with fits as (
    select * from {{ ref('bias_fits') }}
    union all by name
    select
        *,
        'declared' as fit
    from {{ ref('regression_fits') }}
),

counted as (
    select
        *,
        fit = 'linkage' as is_share,
        {{ shown('people', 'actual_key', rules) }} as rounded_actual,
        -- An odds ratio rests on the survivors too.
        case
            when is_share or people - deaths >= {{ rules.least }} then {{ shown('linked_deaths', 'linked_key', rules) }}
        end as rounded_linked
    from fits
),

factors as (
    select
        counted.*,
        counted.level = plans.reference_level as is_reference,
        rounded_linked / linked_deaths * case when is_share then people / rounded_actual else 1 end as factor,
        1 / linked_deaths - case when is_share then 1 / people else 0 end as crude_variance,
        case when is_share then greatest(rounded_actual - rounded_linked, 1) / rounded_actual else 1 end
        / rounded_linked as rounded_variance
    from counted
    inner join {{ ref('regression_plans') }} as plans using (analysis, cohort)
)

select
    own.fit,
    own.analysis,
    own.cohort,
    own.level,
    own.ratio * own.factor / reference.factor as ratio,
    coalesce(
        own.log_variance * (own.rounded_variance + reference.rounded_variance)
        / nullif(own.crude_variance + reference.crude_variance, 0),
        own.log_variance
    ) as log_variance,
    own.level_number,
    own.correlations,
    own.people,
    own.deaths * own.factor as deaths,
    own.linked_deaths,
    own.linked_key,
    own.actual_key,
    own.factor + reference.factor is null as is_small,
    case when is_small then 'Suppressed: it rests on too few deaths or people' else own.note end as note
from factors as own
left join (
    from factors
    where is_reference
) as reference
    using (fit, analysis, cohort)
