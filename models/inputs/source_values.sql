-- The meaning of each distinct text, or what is wrong with it.
with texts as (
    select * from {{ ref('source_texts') }}
    where not is_overgrown
),

synonyms as (
    select
        variable,
        synonym_key,
        min(label) as label
    from {{ ref('input_synonyms') }}
    group by variable, synonym_key
),

choices as (
    select
        input,
        column_id,
        {{ each_part('choices', ' ') }} as choice
    from (select distinct
        input,
        column_id,
        choices
    from texts) as columns
),

tidied as (
    select
        *,
        {{ tidy('text') }} as tidy_text
    from texts
),

read as (
    select
        *,
        lower(tidy_text) in ('', 'na', 'n/a', '#n/a', '.', '..', 'null', 'nan')
        or (lower(tidy_text) = 'missing' and kind <> 'text' and (trait <> 'counted' or kind = 'number')) as is_blank,
        trait = 'counted' and kind = 'number' and {{ matches('lower(tidy_text)', withheld_count()) }} as is_withheld,
        case
            when trait <> 'counted' or kind <> 'ages' then null
            when {{ matches('lower(tidy_text)', '^(all|total)( ages)?$') }} then 'all'
            when {{ matches('lower(tidy_text)', unknown_age()) }} then 'unknown'
        end as no_age,
        case when kind in ('whole', 'number') or trait = 'continuous' then {{ parsed_number('tidy_text') }} end as plain_number,
        case when kind in ('age', 'ages') then {{ plain_age('tidy_text') }} end as age_text,
        case
            when {{ matches('tidy_text', '^[0-9]+[.]0+$') }} and column_id <> 'cause'
                then regexp_extract(tidy_text, '^[0-9]+', 0)
            else tidy_text
        end as spelling
    from tidied
),

looked_up as (
    select
        read.*,
        case
            when lower(spelling) in ('all', 'total') and kind in ('label', 'choice') then 'all'
            when kind in ('label', 'choice', 'yes_no') then coalesce(synonyms.label, choices.choice)
        end as known_label,
        case
            when {{ matches('age_text', '^<[0-9]{1,3}$') }} then 0
            when {{ matches('age_text', '^-?[0-9]{1,4}(-[0-9]{1,3}|[+])?$') }}
                then cast(regexp_extract(age_text, '^-?[0-9]+', 0) as int)
        end as first_age,
        try_cast(regexp_extract(age_text, '[0-9]{1,4}$', 0) as int)
        - case when age_text like '<%' then 1 else 0 end as last_age,
        try_cast(regexp_extract(tidy_text, '^[0-9]{4}-[0-9]{2}-[0-9]{2}', 0) as date) as calendar_day
    from read
    left join synonyms
        on read.vocabulary = synonyms.variable and {{ label_key('spelling') }} = synonyms.synonym_key
    left join choices
        on
            read.input = choices.input and read.column_id = choices.column_id
            and {{ label_key('spelling') }} = {{ label_key('choices.choice') }} and choices.choice <> ''
),

parsed as (
    select
        *,
        coalesce(plain_number, first_age) as number,
        case
            when no_age is not null then no_age
            when trait = 'counted' and lower(spelling) = 'missing' then 'missing'
            when kind = 'date' then cast(calendar_day as string)
            when kind = 'name' then {{ normal_name('spelling') }}
            when kind = 'text' then spelling
            when kind in ('age', 'ages') and first_age = last_age then cast(first_age as string)
            when kind in ('age', 'ages') then first_age || coalesce('-' || last_age, '+')
            -- Spellings that differ only in case or apostrophe are one level, whichever file they are in.
            when kind = 'label' and known_label is null
                then min(spelling) over (partition by vocabulary, replace(lower(spelling), '’', chr(39)))
            else known_label
        end as label
    from looked_up
),

judged as (
    select
        *,
        case
            when is_withheld or no_age is not null or (is_blank and trait = 'counted' and kind = 'number') then null
            when is_blank then case when required then 'must not be blank' end
            when column_id = 'period' and {{ matches('tidy_text', '^[0-9]{4} ?[-–/] ?[0-9]{2,4}$') }}
                then 'is not one year. Name a range of years by its middle year'
            when kind in ('whole', 'number') and number is null then 'is not a number'
            when column_id = 'n' and number <> floor(number)
                then
                    'is not a whole number. It counts identical people: '
                    || 'give a sampling weight as survey_weight, in a follow_up input'
            when kind = 'whole' and number <> floor(number) then 'is not a whole number'
            when kind in ('age', 'ages') and (number is null or last_age < first_age)
                then 'is not an age in completed years, such as 45, 45-49 or 85+'
            when kind = 'age' and last_age > first_age then 'must be a single year of age'
            when number < minimum or number > maximum
                then
                    'is out of range: it must be at least ' || {{ plain_decimal('minimum') }}
                    || coalesce(' and at most ' || {{ plain_decimal('maximum') }}, '')
            when kind = 'date' and label is null and number is null
                then 'is not a date with a four-digit year, such as 1997-04-23'
            when choices <> '' and coalesce(instr(' ' || choices || ' ', ' ' || label || ' '), 0) = 0
                then 'must be one of: ' || replace(choices, ' ', ', ')
            when kind = 'label' and label = 'all' and not allows_all
                then 'is the name of totals: remove rows of totals, or rename the level'
        end as problem
    from parsed
)

select
    input,
    column_id,
    column_name,
    kind,
    text,
    case when not is_blank and problem is null then label end as label,
    case when not is_blank and problem is null then number end as number,
    case when not is_blank and problem is null and first_age is not null then last_age end as last_age,
    problem
from judged
