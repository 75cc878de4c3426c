-- The figures whose trends are measured, with what must agree for two cohorts to be compared. One row for each cohort,
-- source, weighting, sex, age range, cause, variable, level and measure.
--
-- The source `rates` is mortality_rates and inequality_indices, and `verdicts` is gap_verdicts. is_in_slope marks the
-- largest set of cohorts that have the figure and can all be compared, or the latest of two such sets. The release runs
-- this file again, on the released figures.
{%- set series = 'source, weighting, sex, age_range, cause, variable, level, measure, design' %}

with rates as (
    select
        *,
        'rates' as source
    from {{ ref('mortality_rates') }}
    union all by name
    select
        verdicts.*,
        comparisons.weight_bias,
        comparisons.counted_share,
        'all' as cause,
        'verdicts' as source
    from {{ ref('gap_verdicts') }} as verdicts
    inner join {{ ref('int_gaps__comparisons') }} as comparisons using (cohort, weighting, sex, age_range, variable, level)
),

figures as (
    {%- for measure in ['crude_rate', 'standardised_rate', 'rate_ratio', 'rate_difference'] %}
    select
        source,
        cohort,
        weighting,
        sex,
        age_range,
        cause,
        variable,
        level,
        '{{ measure }}' as measure,
        reference_level,
        adjusted_for,
        weight_bias * {{ 1 if measure == 'rate_ratio' else 'counted_share' }} as weight_bias,
        {{ measure }} as estimate,
        {{ measure }}_low as low,
        {{ measure }}_high as high
    from rates
    {%- if measure.startswith('rate') %}
    where level <> 'all'
    {%- elif measure == 'crude_rate' %}
    where source = 'rates'
    {%- endif %}
    union all by name
    {%- endfor %}
    select
        'rates' as source,
        cohort,
        weighting,
        sex,
        age_range,
        cause,
        variable,
        'all' as level,
        if(method = 'linear', '', method || '_') || unnest(['sii', 'rii']) as measure,
        unnest([sii, rii]) as estimate,
        unnest([sii_low, rii_low]) as low,
        unnest([sii_high, rii_high]) as high
    from {{ ref('inequality_indices') }}
),

known_levels as (
    select
        cohort,
        weighting,
        variable,
        list(distinct level order by level) filter (level not in ('all', 'missing')) as known_levels
    from {{ ref('mortality_rates') }}
    group by all
),

-- A variable's total rate is the cohort's.
covered as (
    select
        figures.*,
        covered.* exclude (cohort, weighting, sex, age_range, variable, level),
        covered.variable as covered_variable,
        known.known_levels,
        hash(
            known.known_levels is null, covered.compared_ages, covered.only_sex, figures.adjusted_for,
            if(figures.measure = 'crude_rate', null, covered.bands),
            if(figures.measure <> 'crude_rate' and settings.standard_population = 'cohort', figures.cohort, null),
            if(figures.measure like 'rate%', figures.reference_level, null)
        ) as basis
    from figures
    inner join {{ ref('int_gaps__trend_conditions') }} as covered
        on
            figures.cohort = covered.cohort and figures.weighting = covered.weighting and figures.sex = covered.sex
            and figures.age_range = covered.age_range and figures.level = covered.level
            and if(figures.level = 'all' and figures.measure like '%rate', 'all', figures.variable) = covered.variable
    left join known_levels as known
        on figures.cohort = known.cohort and figures.weighting = known.weighting and covered.variable = known.variable
    cross join {{ ref('settings') }} as settings
),

sized as (
    select
        *,
        count(estimate) over alike as alike_cohorts,
        max(cohort) filter (estimate is not null) over alike as last_alike
    from covered
    window alike as (partition by {{ series }}, basis)
)

select
    * exclude (basis, alike_cohorts, last_alike),
    estimate is not null and alike_cohorts > 1
    and rank() over (partition by {{ series }} order by alike_cohorts desc, last_alike desc) = 1 as is_in_slope
from sized
