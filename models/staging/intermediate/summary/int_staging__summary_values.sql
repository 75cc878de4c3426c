-- The values that input_summary lists, with their meanings. One row for each input, column and value.
--
-- It has every value of a category or a cohort, and any other value that was not read as it is written.
with texts as (
    select * from {{ ref('int_staging__values') }}
    where is_coded or column_id = 'cohort'
)

select
    texts.input,
    texts.column_name,
    texts.text as value,
    texts.records,
    texts.people,
    texts.number,
    ranks.rank,
    ranks.ordered as is_ordered,
    texts.kind in ('label', 'choice') as is_category,
    case
        when texts.column_id <> 'cause' or texts.label is null
            then coalesce(
                case when texts.kind <> 'whole' then texts.label end, format('{:.15g}', texts.number),
                case when texts.is_withheld then 'withheld' else 'missing' end
            )
        when codes.named_cause is null and codes.icd_9_cause <> codes.icd_10_cause
            then codes.icd_9_cause || ' in ICD-9, or ' || codes.icd_10_cause
        else coalesce(codes.named_cause, codes.icd_10_cause, codes.icd_9_cause, texts.label)
    end as read_as,
    case
        when texts.code is not null then 'By the var recode or missing_values'
        when texts.is_unknown and lower(texts.text) <> 'missing' then 'Its words mean unknown'
        when texts.is_touching then 'The next band starts at its second age'
    end as note
from texts
left join {{ ref('int_staging__cause_codes') }} as codes on texts.column_id = 'cause' and texts.label = codes.cause_text
left join {{ ref('int_staging__level_ranks') }} as ranks
    on texts.column_name = ranks.variable and lower(texts.label) = ranks.level_key
where
    texts.kind in ('label', 'choice', 'yes_no') or texts.column_id in ('cohort', 'period', 'year', 'cause')
    or note is not null or (texts.label is null and texts.number is null)
