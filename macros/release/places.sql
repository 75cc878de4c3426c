{# A row's name in int_release__row_bases: its basis, and then its labels. #}
{% macro place() -%}
    concat_ws(chr(31), {{ varargs | join(', ') }})
{%- endmacro %}


{# The labels of the rows of one basis that may be released. `names` are the columns of its place. #}
{% macro named_rows(basis, names) -%}
    (
        select
            {%- for name in names.split() %}
            cast(split_part(place, chr(31), {{ loop.index + 1 }}) as {{ 'int' if name == 'cohort' else 'varchar' }}) as {{ name }},
            {%- endfor %}
        from {{ ref('int_release__row_bases') }}
        where starts_with(place, '{{ basis }}' || chr(31))
    )
{%- endmacro %}


{# That of a row of int_smoothing__regional_fits, as fits. #}
{% macro regional_place() -%}
    if(
        fits.method = 'cell',
        {{ place("'region_cell'", 'fits.cohort', 'region', 'sex', 'age_group', 'ethnicity', 'income') }},
        {{ place("'region'", 'fits.cohort', 'analysis', 'region', 'fits.variable', 'fits.level') }}
    )
{%- endmacro %}


{# A count is of the deaths that meet some conditions. The levels of one dimension don't overlap, and a total is no condition. #}
{% macro having_level(dimension, level) -%}
    {{ dimension }} || chr(31) || nullif({{ level }}, 'all')
{%- endmacro %}


{% macro dimension_of(condition) -%}
    split_part({{ condition }}, chr(31), 1)
{%- endmacro %}


{# A condition that only some deaths meet, and whose opposite is not counted. #}
{% macro among(subset) -%}
    {{ subset }} || chr(31)
{%- endmacro %}


{# The condition of a cause's name. `kind` is that of further_causes, or null for a broad cause. #}
{% macro of_cause(cause, kind) -%}
    case
        when {{ kind }} is null then {{ having_level("'broad_cause'", cause) }}
        when {{ kind }} = 'group' then {{ among("'cause ' || " ~ cause) }}
        else {{ having_level("'cause'", cause) }}
    end
{%- endmacro %}


{# The condition of a variable on the death record. Its sex and cause are taken to be those of the rates. #}
{% macro on_record(variable, level) -%}
    {{ having_level('if(' ~ variable ~ " in ('sex', 'cause', 'broad_cause'), '', 'recorded ') || " ~ variable, level) }}
{%- endmacro %}
