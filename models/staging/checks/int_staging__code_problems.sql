-- Finds codes that may not mean what they were read as, such as an age of 99 that means unknown. One row for each
-- problem found.
with texts as (
    select * from {{ ref('int_staging__values') }}
    where is_coded
),

causes as (
    select
        texts.file,
        texts.text || ' as ' || codes.icd_9_cause as value,
        codes.lacks_e
    from texts
    inner join {{ ref('int_staging__cause_codes') }} as codes on texts.column_id = 'cause' and texts.label = codes.cause_text
    where codes.named_cause is null and codes.icd_9_cause is not null and (codes.lacks_e or codes.is_titled_number)
),

-- A list of the agency's own counts from 001, and ICD-9 has only infections below 140.
short_lists as (
    select min(texts.file) as file
    from texts
    inner join {{ ref('int_staging__cause_codes') }} as codes on texts.column_id = 'cause' and texts.label = codes.cause_text
    where codes.named_cause is null
    group by texts.input
    having count(*) >= 5 and bool_and({{ matches('texts.label', '^(0[0-9]|1[0-3])[0-9]$') }})
),

-- An age of 99, or an income of 9999998, that stands far from all the other values.
nines as (
    select
        min(file) as file,
        column_name,
        {{ plain_decimal('max(number)') }} as value
    from (
        select
            *,
            {{ matches('text', '^9{3,}[0-9]([.]0+)?$') }} as is_nines
        from texts
        where input in ('deaths', 'census', 'follow_up') and (kind in ('age', 'ages') or column_id = 'household_income')
    ) as numbers
    group by input, column_name, kind
    having
        case
            when kind = 'number' then max(case when is_nines then number end) > 5 * max(case when not is_nines then number end)
            else
                max(number) = 99 and max(case when number < 99 then number end) < 90
                and sum(case when number = 99 then people end) >= 5
        end
)

{{ select_warning(
    'cause', 'has ICD-9 codes from 800 with no E, which are read as external causes and not as kinds of injury',
    value='value', row=none
) }}
from causes
where lacks_e

union all

{{ select_warning(
    'cause', 'has labelled numbers, which are read as ICD-9 codes. If they are of a list of your own, see the var recode',
    value='value', row=none
) }}
from causes
where not lacks_e

union all

{{ select_warning(
    '{column_name}', 'has dates with no day, which are read as the middle of the month', value='text', row=none
) }}
from {{ ref('int_staging__values') }}
where is_month and problem is null

union all

{{ select_warning(
    'cause', 'has only numbers under 140, which ICD-9 makes infections. If they are of a list of your own, see the var recode',
    row=none
) }}
from short_lists

union all

{{ select_warning(
    '{column_name}', 'has a value that looks like a code for unknown. If it is, list it in the var missing_values',
    value='value', row=none
) }}
from nines
