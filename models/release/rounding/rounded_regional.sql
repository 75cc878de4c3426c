-- Regional estimates, moved as far as the rounding of their deaths would move them.
{%- set rules = release_rules() %}

with counted as (
    select
        fits.*,
        {{ shown('linked_deaths', 'linked_key', rules) }} as rounded_linked,
        settings.rounding_base * ceil(cohorts.follow_up_years) as time_base,
        greatest({{ rounded('person_years', 'linked_key + 1', 'time_base') }}, time_base) as rounded_years
    from {{ ref('regional_fits') }} as fits
    inner join {{ ref('cohort_weightings') }} as cohorts on fits.cohort = cohorts.cohort and cohorts.weighting = 'unweighted'
    cross join {{ ref('settings') }} as settings
),

factors as (
    select
        *,
        case
            when rounded_linked is null then null
            when method = 'direct' then rounded_linked / linked_deaths
            else {{ posterior_factor('standardised_rate', 'linked_deaths', 'rounded_linked') }}
        end as factor
    from counted
),

compared as (
    select
        own.*,
        own.factor / reference.factor as on_ratio,
        (1 / own.linked_deaths + 1 / reference.linked_deaths)
        / (1 / (own.linked_deaths * own.factor) + 1 / (reference.linked_deaths * reference.factor)) as on_precision
    from factors as own
    left join factors as reference
        on
            own.cohort = reference.cohort and own.analysis = reference.analysis and own.method = reference.method
            and own.variable = reference.variable and own.reference_level = reference.level
            and reference.region = case when own.variable = 'all' then 'all' else own.region end
)

select
    * replace (
        rounded_years as person_years,
        case when rounded_linked is not null then deaths end as deaths,
        {{ moved('standardised_rate', 'factor', 'factor') }},
        {{ moved('rate_ratio', 'on_ratio', 'on_precision') }},
        {%- for name in and_limits('coefficient') %}
        {{ name }} + ln(if(variable = 'all', factor, on_ratio)) as {{ name }},
        {%- endfor %}
        coalesce(
            note, case when on_ratio is null and method <> 'cell' then 'The reference rests on too few deaths' end
        ) as note
    )
from compared
