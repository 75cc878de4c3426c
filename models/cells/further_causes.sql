-- The causes that have rates beside the broad causes, which they overlap. They come from the var causes and the input
-- cause_groups. One row for each further cause.
with listed as (
    select
        causes.cause,
        causes.broad_cause,
        list_has_any(settings.causes, [causes.cause, 'all']) as is_chosen
    from {{ ref('stg_causes') }} as causes
    cross join {{ ref('settings') }} as settings
),

chosen as (
    select * from listed
    where is_chosen and cause not in (select broad.broad_cause from listed as broad)
),

named as (
    select
        'chosen' as kind,
        cause as name,
        broad_cause
    from chosen
    union
    select
        'rest' as kind,
        'rest_of_' || broad_cause as name,
        broad_cause
    from chosen
    union
    select
        'group' as kind,
        cause_group as name,
        null as broad_cause
    from {{ ref('stg_cause_groups') }}
)

-- The broad causes and the cause missing take the first numbers.
select
    named.*,
    cast(broad.causes + 1 + row_number() over (order by named.name) as int) as cause_number
from named
cross join (select count(distinct broad_cause) as causes from listed) as broad
