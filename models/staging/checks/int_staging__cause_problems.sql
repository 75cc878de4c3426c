-- Checks the var causes, and the ranges of codes in cause_groups. One row for each problem found.
{%- set patterns = {'9': '^[EV]?[0-9]{3}[.]?[0-9]{0,2}$', '10': '^[A-Z][0-9]{2}[.]?[0-9]{0,3}$'} %}

with causes as (
    select
        cause,
        broad_cause
    from {{ ref('stg_causes') }}
),

names as (
    select cause as name from causes
    union
    select broad_cause from causes
    union
    select 'all'
),

chosen as (
    select {{ each_part(sql_text((plan().settings.causes or ['all']) | join(' ')), ' ') }} as name
),

ranges as (
    select
        file,
        file_row,
        cause_group,
        icd_version,
        code_from,
        code_to,
        age_from,
        age_to,
        rpad({{ comparable_code('code_from', 'icd_version') }}, 7, '0') as first_code,
        rpad({{ comparable_code('code_to', 'icd_version') }}, 7, '9') as last_code
    from {{ ref('stg_cause_groups') }}
)

{% for column in ['code_from', 'code_to'] -%}
{{ select_error(column, 'is not one ICD-{icd_version} code, with its leading zeros', value=column) }}
from ranges
where
    (icd_version = '9' and not {{ matches('upper(' ~ column ~ ')', patterns['9']) }})
    or (icd_version = '10' and not {{ matches('upper(' ~ column ~ ')', patterns['10']) }})

union all

{% endfor -%}
{{ select_error(
    "{if(age_from > age_to, 'age_to', 'code_to')}", 'comes before the start of its range',
    value='if(age_from > age_to, cast(age_to as string), code_to)'
) }}
from ranges
where age_from > age_to or first_code > last_code

union all

{{ select_error('cause_group', 'is the name of a cause already', value='cause_group') }}
from ranges
where cause_group in (select names.name from names) or cause_group = 'missing' or cause_group like 'rest_of_%'

union all

{{ select_error(
    'code_from', 'repeats or crosses another range of its group at the same ages. A range may only lie within another',
    value='later.code_from', file='later.file', row='later.file_row'
) }}
from ranges as later
inner join ranges as earlier
    on
        later.cause_group = earlier.cause_group and later.icd_version = earlier.icd_version
        and later.age_from <= earlier.age_to and later.age_to >= earlier.age_from
where
    (later.first_code > earlier.first_code and later.first_code <= earlier.last_code and later.last_code > earlier.last_code)
    or (later.first_code = earlier.first_code and later.last_code = earlier.last_code and later.file_row > earlier.file_row)

union all

{{ select_error(
    'causes', 'is not in the lookup causes, nor a group of cause_groups', value='name', file="'settings'", row=none
) }}
from chosen
where name not in (select names.name from names) and name not in (select ranges.cause_group from ranges)

union all

{{ select_warning(
    'code_from', 'divides a code that some deaths have whole. They are taken to have its first part, as I21 is taken for I21.0',
    value='codes.cause_text', file='ranges.file', row='ranges.file_row', distinct=true
) }}
from ranges
inner join {{ ref('int_staging__code_groups') }} as codes on ranges.icd_version = codes.icd_version
where
    (ranges.first_code > rpad(codes.code, 7, '0') and ranges.first_code <= rpad(codes.code, 7, '9'))
    or (ranges.last_code >= rpad(codes.code, 7, '0') and ranges.last_code < rpad(codes.code, 7, '9'))
