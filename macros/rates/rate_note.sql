{# The note of a row of mortality_rates: why a figure is null, and what a reader should allow for. #}
{% macro rate_note() -%}
    coalesce(weight_note, nullif(concat_ws(
        '. ',
        case
            when is_unknown then {{ why_unknown('is_further') }}
            when rate is null then 'No person-time in some age band of the standard, so no standardised rate'
        end,
        {{ standardising_notes() }},
        case when is_moved_by_sex and ratio is not null then '{{ sex_mix_note() }}' end,
        case
            when is_national and expected_deaths is null and not is_unknown
                then 'The official life table has no rate for this cause, sex or age, so no SMR'
            when coalesce(expected_deaths, 0) = 0 and not is_beside_unknown then 'No deaths are expected, so no SMR'
        end,
        case
            when is_beside_unknown and not is_unknown and smr + fraction is null
                then 'Another level rests on a count that is suppressed or absent, and so does the total'
        end,
        case
            when is_unknown or is_beside_unknown then null
            when variable <> 'all' and level <> 'missing' and reference_rate is not null and excess_deaths is null
                then 'The reference level lacks some ages, so no attributable fraction'
        end,
        case
            when level = 'all' and reference_level <> 'missing' and excess_deaths is null
                then 'Some level has no attributable fraction, so the total has none'
        end,
        case
            when variable <> 'all' and level <> 'missing' and known_deaths = 0 and expected_deaths > 0
                then 'No deaths have a known level, so no attributable fraction'
        end,
        case when has_untimed_deaths then 'Deaths with no time of death are spread evenly over the follow-up' end,
        caveat
    ), ''))
{%- endmacro %}


{# The note of a row of adjusted_rates. #}
{% macro adjusted_rate_note() -%}
    coalesce(weight_note, nullif(concat_ws(
        '. ',
        case
            when is_unknown then {{ why_unknown('is_further') }}
            when not has_parts then 'It is not given for each sex, so it can''t be adjusted for sex: see mortality_rates'
            when rate is null
                then 'No person-time in some age band of the standard' || if(sex = 'all', ' for one sex', '') || ', so no standardised rate'
        end,
        {{ standardising_notes() }},
        case when has_untimed_deaths then 'Deaths with no time of death are spread evenly over the follow-up' end,
        caveat
    ), ''))
{%- endmacro %}


{# The parts of a note that are about a standardised rate and its ratio. #}
{% macro standardising_notes() -%}
    case
        when is_overdrawn
            then 'At some ages the weighted deaths outnumber the people, so no one is taken to survive there'
    end,
    case
        when is_barely_reached and rate is not null
            then
                'The top age band is barely reached, yet has its full weight in the standardised rate: '
                || 'use an age range that ends before it'
    end,
    case
        when rate is not null
            then 'The group has no one in some older band, so its standard is closed at ' || joined_band || '+'
    end,
    case when is_beyond_standard then 'The standardised rate leaves out ages that the standard lacks' end,
    case
        when level <> 'all' and rate is not null and reference_rate is null
            then 'The reference level has no standardised rate'
    end,
    case
        when level <> 'all' and (rate = 0 or reference_rate = 0)
            then 'No deaths in this level or in the reference, so the ratio is not estimable'
    end
{%- endmacro %}
