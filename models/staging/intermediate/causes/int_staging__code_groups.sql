-- The user's groups of causes that hold each ICD code in use. One row for each code, ICD revision and range of
-- cause_groups that holds the code.
--
-- Codes that lie in the same ranges have the same cause_class. That number is all that the cells keep of a code.
with ranges as (
    select
        cause_group,
        icd_version,
        age_from,
        age_to,
        share,
        rpad({{ comparable_code('code_from', 'icd_version') }}, 7, '0') as first_code,
        rpad({{ comparable_code('code_to', 'icd_version') }}, 7, '9') as last_code
    from {{ ref('stg_cause_groups') }}
),

codes as (
    select
        cause_text,
        icd_version,
        {{ comparable_code("if(icd_version = '9', icd_9_code, icd_10_code)", 'icd_version') }} as code
    from {{ ref('int_staging__cause_codes') }}
    cross join (values ('9'), ('10')) as revisions (icd_version)
    where
        if(icd_version = '9', icd_9_cause, icd_10_cause) is not null and named_cause is null
        and (select count(*) from ranges) > 0
),

held as (
    select
        codes.*,
        ranges.cause_group,
        ranges.age_from,
        ranges.age_to,
        ranges.share,
        ranges.first_code,
        ranges.last_code,
        sum({{ text_number("concat_ws('-', ranges.first_code, ranges.last_code)") }})
            over (partition by codes.cause_text, codes.icd_version) as ranges_key
    from codes
    left join ranges
        on codes.icd_version = ranges.icd_version and rpad(codes.code, 7, '0') between ranges.first_code and ranges.last_code
)

select
    *,
    cast(dense_rank() over (order by icd_version, ranges_key) as int) as cause_class
from held
