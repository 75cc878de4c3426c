{# A note of main, for a reader of bi. It loses its sentences on figures that bi lacks, and on any that match `unwanted`.
   The commonest of the others are put in plainer words. #}
{% macro for_readers(note, unwanted=none) -%}
    {%- set text = namespace(sql=note) %}
    {%- for technical, plain in {
        'No person-time in some age band of the standard( for one sex)?, so no standardised rate':
            'The group has no one at some ages\\1, so it has no standardised rate',
        'The reference level has no standardised rate': 'The reference group has no standardised rate, so there is no comparison',
        'No deaths in this level or in the reference, so the ratio is not estimable':
            'This group or the reference group had no deaths, so there is no ratio',
        'cohorts': 'years',
    }.items() %}
        {%- set text.sql = "regexp_replace(" ~ text.sql ~ ", '" ~ technical ~ "', '" ~ plain ~ "', 'g')" %}
    {%- endfor %}
    {%- set dropped = ['attributable|SMR|^Another level rests', unwanted] | select | join('|') -%}
    nullif(array_to_string(
        list_filter(string_split({{ text.sql }}, '. '), lambda sentence: not regexp_matches(sentence, '{{ dropped }}')), '. '
    ), '')
{%- endmacro %}


{# Why the `deaths` of the rows in `window` don't add up to `total`, or null if they do. Each may be out by `slack`. #}
{% macro why_no_sum(deaths, total, window, slack) -%}
    {%- set summed = 'sum(' ~ deaths ~ ') over ' ~ window -%}
    case
        when bool_or({{ deaths }} is null) over {{ window }} then 'Some rows of this variable are blank, so don''t add them up'
        when {{ total }} is null then 'The total is blank, so these rows may not add up to it'
        when abs({{ summed }} - {{ total }}) > 1e-6 * {{ total }} + (count(*) over {{ window }} + 1) * {{ slack }}
            then format(
                'Don''t add up the rows of this variable: they have {:,.0f} of the {:,.0f} deaths, so they {}',
                cast({{ summed }} as double), cast({{ total }} as double),
                if({{ summed }} > {{ total }}, 'overlap', 'leave some out')
            )
    end
{%- endmacro %}


{# By the deaths behind a figure, before any weighting. The limits are those of the ONS (10) and the NCHS (20). #}
{% macro reliability(deaths) -%}
    case when {{ deaths }} >= 20 then 'good' when {{ deaths }} >= 10 then 'low' else 'very low' end
{%- endmacro %}
