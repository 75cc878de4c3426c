{# The ages from `age` and under `end_age`, written as an age range is. #}
{% macro ages_label(age, end_age) -%}
    {{ age }} || if({{ end_age }} = 999, '+', '-' || ({{ end_age }} - 1))
{%- endmacro %}


{# Why a life table, a row of int_gaps__life_table_limits, has no open band; or why its open band may mislead. #}
{% macro end_note(table) -%}
    case
        when {{ table }}.ends_before_cohort then 'The variable does not cover the ages from ' || {{ table }}.end_age
        when {{ table }}.end_age < 999 then 'The ages from ' || {{ table }}.end_age || ' were not observed'
        else nullif(concat_ws(
            '. ',
            case
                when {{ table }}.covered_end <= 95
                    then 'No one is followed past ' || {{ table }}.covered_end || ', yet open_age takes the open band to be whole'
            end,
            case
                when {{ table }}.open_age < 50
                    then 'The open band starts at ' || {{ table }}.open_age || ', which makes life expectancy rough, far beyond its interval'
                when {{ table }}.open_age < {{ oldest_ages() }}
                    then
                        'The open band starts at ' || {{ table }}.open_age
                        || ', so life expectancy rests on a model of the oldest ages, and its interval allows for that'
            end
        ), '')
    end
{%- endmacro %}


{% macro infant_note(table, age) -%}
    case when {{ table }}.design = 'census' and {{ age }} = 0 then 'A census misses most deaths in the first weeks of life' end
{%- endmacro %}


{# What holds for all figures of a row of int_rates__rate_keys. #}
{% macro caveats(row) -%}
    case when {{ row }}.has_untimed_deaths then 'Deaths with no time of death are spread evenly over the follow-up' end,
    {{ row }}.partial_cover,
    {{ row }}.caveat
{%- endmacro %}


{# As with_interval, for years of life that can't pass `most` either way. A null `most` is no bound. #}
{% macro with_bounded_interval(name, estimate, variance, most) -%}
    {{ estimate }} as {{ name }},
    {{ estimate }} - least({{ reach(variance) }}, greatest({{ most }} + {{ estimate }}, 0 * {{ most }})) as {{ name }}_low,
    {{ estimate }} + least({{ reach(variance) }}, greatest({{ most }} - {{ estimate }}, 0 * {{ most }})) as {{ name }}_high
{%- endmacro %}
