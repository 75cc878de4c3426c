-- The cause that each distinct text of a cause column stands for.
with texts as (
    select distinct label as cause_text
    from {{ ref('source_values') }}
    where input in ('deaths', 'follow_up', 'mortality_counts') and column_id = 'cause' and label is not null
),

shaped as (
    select
        cause_text,
        {{ replace_all('upper(cause_text)', '[ †*+]|[.]?-$', '') }} as typed
    from texts
),

-- E85.0 is ICD-10 and E850.0 is ICD-9, but E850 is a code of both.
codes as (
    select
        cause_text,
        case
            when {{ matches('typed', '^[0-9]{1,2}([.][0-9]{1,2})?$') }}
                then lpad(regexp_extract(typed, '^[0-9]+', 0), 3, '0') || regexp_extract(typed, '[.]([0-9]*)', 1)
            when {{ matches('typed', '^E?[0-9]{3}[.]?[0-9]{0,2}$') }} then replace(typed, '.', '')
        end as code_9,
        case
            when {{ matches('typed', '^[A-Z][0-9]{2}[.]?[0-9X]{0,3}$') }} then replace(typed, '.', '')
        end as code_10,
        {{ matches('typed', '^[0-9]{1,2}$') }} as is_short_number
    from shaped
),

-- Where ranges nest, the narrowest holds.
ranged as (
    select
        codes.cause_text,
        ranges.icd_version,
        ranges.cause,
        row_number() over (
            partition by codes.cause_text, ranges.icd_version
            order by length(ranges.code_from) desc, ranges.code_from desc, ranges.code_to asc
        ) as narrowness
    from codes
    inner join (
        select
            icd_version,
            cause,
            upper(replace(code_from, '.', '')) as code_from,
            upper(replace(code_to, '.', '')) as code_to
        from {{ ref('input_rows') }}
        where input = 'icd_ranges'
    ) as ranges
        on substr(
            case when ranges.icd_version = '9' then codes.code_9 else codes.code_10 end,
            1, length(ranges.code_from)
        ) between ranges.code_from and ranges.code_to
)

select
    codes.cause_text,
    min(case when lower(codes.cause_text) = 'missing' then 'missing' else causes.cause end) as named_cause,
    min(case when ranged.icd_version = '9' then ranged.cause end) as icd_9_cause,
    min(case when ranged.icd_version = '10' then ranged.cause end) as icd_10_cause,
    -- 38 may be ICD-9 038 less its zero, or a code of some other list.
    bool_or(codes.is_short_number) as is_short_number
from codes
left join {{ ref('input_rows') }} as causes
    on causes.input = 'causes' and {{ label_key('codes.cause_text') }} = {{ label_key('causes.cause') }}
left join ranged on codes.cause_text = ranged.cause_text and ranged.narrowness = 1
group by codes.cause_text
