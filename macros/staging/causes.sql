{# Which revisions of the ICD a group of rows shows for certain, from the columns of int_staging__cause_codes. #}
{% macro revisions_shown() -%}
    bool_or(icd_9_cause is not null and icd_10_cause is null and not is_short_number) as has_9,
    bool_or(icd_10_cause is not null and icd_9_cause is null) as has_10
{%- endmacro %}


{# The revision of a row's code, if it is one. A code that is valid in both takes that of the other codes. #}
{% macro resolved_version() -%}
    case
        when named_cause is not null then null
        when icd_version = '9' then '9'
        when icd_version = '10' or icd_9_cause is null then '10'
        when icd_10_cause is null and not is_short_number then '9'
        when has_9 and not has_10 then '9'
        when has_10 and not has_9 then '10'
    end
{%- endmacro %}


{% macro resolved_cause() -%}
    coalesce(named_cause, case {{ resolved_version() }} when '9' then icd_9_cause when '10' then icd_10_cause end)
{%- endmacro %}


{# A code in the form in which cause_groups match it. In ICD-9, an underlying cause from 800 is an external one. #}
{% macro comparable_code(code, version) -%}
    case when {{ version }} = '9' and substr({{ code }}, 1, 1) in ('8', '9') then 'E' else '' end
    || {{ replace_all('upper(' ~ code ~ ')', '[.]|X+$', '') }}
{%- endmacro %}


{% macro cause_problem() -%}
    case
        when may_lack_zero
            then
                'has three digits among codes of four, so it may have lost a leading zero, as 0429 does when it is stored '
                || 'as a number. Set the var icd9_zeros to lost or kept'
        when icd_version is null and icd_9_cause is not null then 'may or may not be an ICD-9 code; add the column icd_version'
        else
            'is an unknown cause: not in the lookup causes, nor one code within icd_ranges. '
            || 'For an injury, give its external cause'
    end
{%- endmacro %}
