-- The estimates of the regional model, moved as the rounding moves their counts. One row for each row of
-- int_smoothing__regional_fits.
--
-- The plain version of a direct rate is its deaths. The plain version of a Bayesian estimate is the number of deaths
-- that would be as precise.
with counted as (
    select
        fits.*,
        bases.shown,
        {{ rounded_weighted('fits.deaths', 'fits.linked_deaths', 'bases.shown', 'fits.linked_key') }} as new_deaths,
        {{ rounded_years('fits.linked_key + 1', 'cohorts.follow_up_years') }} as new_years,
        if(method = 'direct', linked_deaths, worth(standardised_rate_low, standardised_rate_high, linked_deaths)) as plain,
        plain + bases.shown - linked_deaths as new_plain
    from {{ ref('int_smoothing__regional_fits') }} as fits
    inner join {{ ref('cohort_weightings') }} as cohorts
        on fits.cohort = cohorts.cohort and cohorts.design = 'census' and cohorts.is_chosen
    cross join {{ ref('int_release__settings') }} as rules
    left join {{ ref('int_release__row_bases') }} as bases on bases.place = {{ regional_place() }}
),

moved as (
    select
        *,
        carried(standardised_rate, 1e5 * plain / person_years, 1e5 * new_plain / new_years, shown) / standardised_rate as factor
    from counted
),

compared as (
    select
        own.*,
        own.factor / reference.factor as on_ratio,
        sqrt((1 / own.new_plain + 1 / reference.new_plain) / (1 / own.plain + 1 / reference.plain)) as ratio_stretch,
        sqrt(1 / own.new_plain ** 2 + 1 / reference.new_plain ** 2) as ratio_death
    from moved as own
    left join moved as reference
        on
            own.cohort = reference.cohort and own.analysis = reference.analysis and own.method = reference.method
            and own.variable = reference.variable and own.reference_level = reference.level
            and reference.region = case when own.variable = 'all' then 'all' else own.region end
)

select
    * replace (
        new_years as person_years,
        new_deaths as deaths,
        round(shrinkage, 2) as shrinkage,
        standardised_rate * factor as standardised_rate,
        rate_ratio * on_ratio as rate_ratio,
        coefficient + ln(if(variable = 'all', factor, on_ratio)) as coefficient,
        {%- for side in ['low', 'high'] %}
        moved_limit(standardised_rate_{{ side }}, standardised_rate, factor, sqrt(plain / new_plain), 1 / new_plain)
            as standardised_rate_{{ side }},
        moved_limit(rate_ratio_{{ side }}, rate_ratio, on_ratio, ratio_stretch, ratio_death) as rate_ratio_{{ side }},
        ln(moved_limit(exp(coefficient_{{ side }}), exp(coefficient), if(variable = 'all', factor, on_ratio), 1, 1 / new_plain))
            as coefficient_{{ side }},
        {%- endfor %}
        case
            when on_ratio is not null or method = 'cell' or note like 'Not fitted%' then note
            else 'It rests on a count that is suppressed'
        end as note
    )
from compared
