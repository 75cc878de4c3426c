-- The cause that each name or ICD code in the inputs stands for, in ICD-9 and in ICD-10. One row for each distinct text
-- of a cause column.
{%- set plan = plan() %}
{%- set code = 'E?[0-9]{1,5}(?:[.][0-9]{1,2})?|[A-Z][0-9]{2}[.]?[0-9X]{0,3}' %}
{#- The usual causes of death that have no fourth digit in the WHO's ICD-9, and so have lost no zero. #}
{%- set undivided = '135|179|181|185|193|340|410|411|412|413|430|431|435|436|438|481|485|486|490|492|494|496'
    ~ '|515|570|585|586|797' %}

with texts as (
    select distinct label as cause_text
    from {{ ref('int_staging__values') }}
    where input in ('deaths', 'follow_up', 'mortality_counts') and column_id = 'cause' and label is not null
),

-- One code may have its title after it, or before it in brackets. A range of codes is not one code.
titled as (
    select
        cause_text,
        regexp_extract(upper(cause_text), '^({{ code }})[ :=-]+([A-Z].{2,})$', 1)
        || regexp_extract(upper(cause_text), '^([A-Z].{3,}) [(]({{ code }})[)]$', 2) as code,
        regexp_extract(upper(cause_text), '^({{ code }})[ :=-]+([A-Z].{2,})$', 2)
        || regexp_extract(upper(cause_text), '^([A-Z].{3,}) [(]({{ code }})[)]$', 1) as title
    from texts
),

shaped as (
    select
        cause_text,
        title,
        case
            when code <> '' and not {{ matches('title', '[A-Z][0-9]{2}|[0-9]{3}') }} then code
            else {{ replace_all('upper(cause_text)', '[ †*+]|[.]?-$', '') }}
        end as written
    from titled
),

-- Signs of how the ICD-9 codes were stored: as whole numbers, as decimals or as text.
storage as (
    select
        coalesce(bool_or({{ matches('written', '^[0-9]{4}[.]0$') }}), false) as are_floats,
        coalesce(bool_or({{ matches('written', '^[0-9]{4}([.]0)?$') }}), false) as have_four_digits,
        coalesce(bool_or({{ matches('written', '^[0-9]{1,3}[.][1-9]') }}), false) as have_points,
        coalesce(bool_or({{ matches('written', '^(0[0-9]|E8[12][0-9]|E9[1-9][0-9])') }}), false) as are_text
    from shaped
),

restored as (
    select
        shaped.cause_text,
        shaped.title,
        storage.*,
        case
            when storage.are_floats and {{ matches('written', '^[0-9]+[.]0$') }} then regexp_extract(written, '^[0-9]+', 0)
            -- As a number, 798.0 (cot death) is 798.
            when storage.have_points and not storage.are_text and {{ matches('written', '^[0-9]{3}$') }} then written || '.0'
            else written
        end as typed
    from shaped
    cross join storage
),

measured as (
    select
        *,
        have_four_digits and {{ matches('typed', '^[1-9][0-9]{2}$') }} and not {{ matches('typed', undivided) }} as is_narrow
    from restored
),

-- E85.0 is ICD-10 and E850.0 is ICD-9, but E850 is a code of both.
codes as (
    select
        cause_text,
        title,
        case
            when is_narrow and {{ plan.settings.icd9_zeros == 'lost' }} then '0' || typed
            when {{ matches('typed', '^[0-9]{1,2}([.][0-9]{1,2})?$') }}
                then lpad(regexp_extract(typed, '^[0-9]+', 0), 3, '0') || regexp_extract(typed, '[.]([0-9]*)', 1)
            when {{ matches('typed', '^E?[0-9]{3}[.]?[0-9]{0,2}$') }} then replace(typed, '.', '')
        end as code_9,
        case
            when {{ matches('typed', '^[A-Z][0-9]{2}[.]?[0-9X]{0,3}$') }} then replace(typed, '.', '')
        end as code_10,
        {{ matches('typed', '^[0-9]{1,2}$') }} as is_short_number,
        is_narrow and not are_text and not have_points and {{ not plan.settings.icd9_zeros }} as may_lack_zero
    from measured
),

-- An underlying cause is never the nature of an injury, so 8120 is E812.0, unless the lookup has a range for it.
-- But 999 is more often a code for unknown.
candidates as (
    select
        cause_text,
        '9' as icd_version,
        code_9 as code,
        false as lacks_e
    from codes
    where not may_lack_zero
    union all
    select
        cause_text,
        '9' as icd_version,
        'E' || code_9 as code,
        true as lacks_e
    from codes
    where not may_lack_zero and substr(code_9, 1, 1) in ('8', '9') and code_9 not like '999%'
    union all
    select
        cause_text,
        '10' as icd_version,
        code_10 as code,
        false as lacks_e
    from codes
),

-- Where ranges nest, the narrowest holds.
ranged as (
    select
        candidates.*,
        ranges.cause,
        row_number() over (
            partition by candidates.cause_text, ranges.icd_version
            order by candidates.lacks_e asc, length(ranges.code_from) desc, ranges.code_from desc, ranges.code_to asc
        ) as narrowness
    from candidates
    inner join (
        select
            icd_version,
            cause,
            upper(replace(code_from, '.', '')) as code_from,
            upper(replace(code_to, '.', '')) as code_to
        from {{ ref('stg_icd_ranges') }}
    ) as ranges
        on
            candidates.icd_version = ranges.icd_version
            and substr(candidates.code, 1, length(ranges.code_from)) between ranges.code_from and ranges.code_to
),

names as (
    select
        {{ label_key('cause') }} as name_key,
        min(cause) as cause
    from {{ ref('stg_causes') }}
    group by all
)

select
    codes.cause_text,
    min(coalesce(
        case when lower(codes.cause_text) = 'missing' then 'missing' end,
        by_name.cause,
        by_title.cause,
        case when {{ matches('lower(codes.cause_text)', plan.words.unknown) }} then 'missing' end
    )) as named_cause,
    min(case when ranged.icd_version = '9' then ranged.cause end) as icd_9_cause,
    min(case when ranged.icd_version = '10' then ranged.cause end) as icd_10_cause,
    min(codes.code_9) as icd_9_code,
    min(codes.code_10) as icd_10_code,
    -- 38 may be ICD-9 038 less its zero, or a code of some other list.
    bool_or(codes.is_short_number) as is_short_number,
    bool_or(codes.may_lack_zero) as may_lack_zero,
    coalesce(bool_or(ranged.lacks_e), false) as lacks_e,
    bool_or(codes.title <> '' and codes.code_10 is null) as is_titled_number
from codes
left join names as by_name on {{ label_key('codes.cause_text') }} = by_name.name_key
left join names as by_title on {{ label_key('codes.title') }} = by_title.name_key and codes.code_10 is null
left join ranged on codes.cause_text = ranged.cause_text and ranged.narrowness = 1
group by codes.cause_text
