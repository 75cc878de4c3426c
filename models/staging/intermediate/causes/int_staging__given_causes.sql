-- The cause and broad cause of the deaths in a follow-up file or a table of counts. One row for each input, text of its
-- cause column and ICD revision.
--
-- These inputs may name a broad cause, and counts may have a total of all causes.
with given as (
    select distinct
        'follow_up' as input,
        cause as cause_text,
        icd_version
    from {{ ref('stg_follow_up') }}
    where cause is not null
    union all
    select distinct
        'mortality_counts' as input,
        cause,
        icd_version
    from {{ ref('stg_mortality_counts') }}
    where cause is not null
),

causes as (
    select
        cause,
        min(broad_cause) as broad_cause
    from {{ ref('stg_causes') }}
    group by cause
),

broad_causes as (
    select distinct broad_cause from causes
),

coded as (
    select
        given.input,
        given.icd_version,
        codes.*
    from given
    inner join {{ ref('int_staging__cause_codes') }} as codes on given.cause_text = codes.cause_text
),

revisions as (
    select
        input,
        {{ revisions_shown() }}
    from coded
    group by input
),

classes as (
    select distinct
        cause_text,
        icd_version as code_version,
        cause_class
    from {{ ref('int_staging__code_groups') }}
),

resolved as (
    select
        coded.*,
        coalesce({{ resolved_cause() }}, broad_causes.broad_cause, case
            when coded.input = 'follow_up' then null
            when {{ label_key('coded.cause_text') }} in ('all', 'total', 'allcause', 'allcauses') then 'all'
        end) as cause,
        {{ resolved_version() }} as resolved_version
    from coded
    inner join revisions on coded.input = revisions.input
    left join broad_causes on {{ label_key('coded.cause_text') }} = {{ label_key('broad_causes.broad_cause') }}
)

select
    resolved.input,
    resolved.cause_text,
    coalesce(resolved.icd_version, '') as icd_version,
    resolved.cause,
    coalesce(causes.broad_cause, resolved.cause) as broad_cause,
    coalesce(classes.cause_class, 0) as cause_class,
    case when resolved.cause is null then {{ cause_problem() }} end as cause_problem
from resolved
left join causes on resolved.cause = causes.cause
left join classes on resolved.cause_text = classes.cause_text and resolved.resolved_version = classes.code_version
