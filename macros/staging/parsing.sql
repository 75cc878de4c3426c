{# A number from tidy text. The reader has already settled the decimal mark. #}
{% macro parsed_number(text) -%}
    case
        when {{ matches(text, '^[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]{1,2})?$') }}
            or {{ matches(text, '^[-+]?[0-9]{1,3}([ ’][0-9]{3})+([.][0-9]+)?$') }}
            then try_cast({{ replace_all(text, '[ ’]', '') }} as double)
    end
{%- endmacro %}


{# An age in one of four forms: 45, 45-49 (or 45-<50), 85+ or <5. SDMX writes Y45T49. #}
{% macro plain_age(text) -%}
    {%- set steps = [
        ['^age[a-z ]*, ', ''],
        ['(and|or|&) (over|older|above|more|up)|plus', '+'],
        ['under|less than|below', '<'],
        ['–|—| to ', '-'],
        ['>=|^y_ge', '≥'],
        ['^y_lt', '<'],
        ['years?|yrs?|^y|y$|old$|^aged?|[.]0+$| ', ''],
        ['t', '-']
    ] -%}
    {%- set age = namespace(sql='lower(' ~ text ~ ')') -%}
    {%- for pattern, replacement in steps -%}
        {%- set age.sql = replace_all(age.sql, pattern, replacement) -%}
    {%- endfor -%}
    case when {{ age.sql }} like '≥%' then substr({{ age.sql }}, 2) || '+' else {{ age.sql }} end
{%- endmacro %}


{# The ways in which agencies mark a count that they withhold. A dash is not among them: it may mean none. #}
{% macro withheld_count() %}
    {{ return('^(suppressed|confidential|withheld|not (available|applicable)|np|n[.]p[.]|[scx*:]|[*][*]|[.][.][.]|[^0-9a-z][scx][^0-9a-z]|< ?[0-9]+)$') }}
{% endmacro %}


{% macro spreadsheet_error() %}
    {{ return('^#(value!|ref!|div/0!|name[?]|num!|null!|spill!|calc!|getting_data|###+)$') }}
{% endmacro %}


{# Five-year groups, up to 100+. #}
{% macro age_group_of(age) -%}
    case
        when {{ age }} >= 100 then '100+'
        else concat({{ age }} - {{ age }} % 5, '-', {{ age }} - {{ age }} % 5 + 4)
    end
{%- endmacro %}


{# A number as a message shows it: 125 and 0.001, not 125.0 and 1e-03. #}
{% macro plain_decimal(number) -%}
    {{ replace_all('cast(try_cast(' ~ number ~ ' as decimal(24, 6)) as string)', '[.]?0{1,6}$', '') }}
{%- endmacro %}
