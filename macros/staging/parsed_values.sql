{# Each row of distinct_texts as a number, an age, a date or a label; or else what is wrong with the text.
   `names` are the inputs that the query `texts` holds. #}
{% macro parsed_values(plan, names, texts) %}
    {%- set years = '^([0-9]{4}) ?[-–/] ?([0-9]{4}|[0-9]{2})$' %}

    with read as (
        select
            *,
            input in ('deaths', 'census', 'follow_up', 'death_registrations') as is_of_people,
            trait = 'counted' and kind = 'number' and {{ matches('lower(tidy_text)', withheld_count()) }} as is_withheld,
            case
                when trait <> 'counted' or kind <> 'ages' then null
                when {{ matches('lower(tidy_text)', '^(all|total)( ages)?$') }} then 'all'
                when is_unknown then 'unknown'
            end as no_age,
            case when kind in ('whole', 'number') or trait = 'continuous' then {{ parsed_number('tidy_text') }} end as plain_number,
            case when kind in ('age', 'ages') then {{ plain_age('tidy_text') }} end as age_text,
            case when column_id = 'period' then try_cast(regexp_extract(tidy_text, '{{ years }}', 1) as int) end as first_year,
            case when column_id = 'period' then regexp_extract(tidy_text, '{{ years }}', 2) end as year_ending,
            kind = 'date' and {{ matches('tidy_text', '^[0-9]{4}-[0-9]{2}$') }} as is_month
        from ({{ text_meanings(plan, names, texts) }}) as meanings
    ),

    bounded as (
        select
            *,
            case
                when {{ matches('age_text', '^<[0-9]{1,3}$') }} then 0
                when {{ matches('age_text', '^-?[0-9]{1,4}(-<?[0-9]{1,3}|[+])?$') }}
                    then cast(regexp_extract(age_text, '^-?[0-9]+', 0) as int)
            end as first_age,
            try_cast(regexp_extract(age_text, '[0-9]{1,4}$', 0) as int)
            - case when age_text like '%<%' then 1 else 0 end as written_age,
            try_cast(substr(tidy_text, 1, 4 - length(year_ending)) || year_ending as int) as last_year,
            try_cast(
                regexp_extract(tidy_text || case when is_month then '-15' else '' end, '^[0-9]{4}-[0-9]{2}-[0-9]{2}', 0) as date
            ) as calendar_day
        from read
    ),

    bands as (
        select
            input,
            column_id,
            first_age,
            written_age
        from bounded
        where kind = 'ages' and first_age is not null
    ),

    -- In 0-1, 1-5, 5-10, each band ends before its second age. Where another reading has no overlap, that one holds.
    touching as (
        select
            own.input,
            own.column_id,
            own.first_age,
            own.written_age
        from bands as own
        inner join bands as other on own.input = other.input and own.column_id = other.column_id
        where own.written_age > own.first_age
        group by own.input, own.column_id, own.first_age, own.written_age
        having
            (
                bool_or(other.first_age = own.written_age and coalesce(other.written_age > other.first_age, true))
                or (own.first_age = 0 and own.written_age = 1 and bool_or(other.first_age = 1))
                or (
                    bool_or(other.written_age = own.first_age and other.first_age < own.first_age)
                    and max(other.first_age) = own.first_age
                )
            )
            and not bool_or(coalesce(other.first_age = own.first_age and other.written_age = own.written_age - 1, false))
            and (own.written_age = own.first_age + 1 or not bool_or(other.first_age = own.written_age + 1))
    ),

    aged as (
        select
            bounded.*,
            touching.input is not null as is_touching,
            bounded.written_age - case when touching.input is null then 0 else 1 end as last_age
        from bounded
        left join touching
            on
                bounded.input = touching.input and bounded.column_id = touching.column_id
                and bounded.first_age = touching.first_age and bounded.written_age = touching.written_age
    ),

    parsed as (
        select
            *,
            coalesce(plain_number, first_age, floor((first_year + last_year) / 2)) as number,
            case
                when no_age is not null then no_age
                -- Two unknown levels of a table of counts are two tables, so they can't share a name.
                when
                    is_unknown and trait = 'counted' and lower(tidy_text) <> 'missing'
                    and min(lower(tidy_text)) over same_sort <> max(lower(tidy_text)) over same_sort
                    then 'missing (' || lower(tidy_text) || ')'
                when is_unknown then 'missing'
                when first_year < last_year then first_year || '-' || last_year
                when kind = 'date' then cast(calendar_day as string)
                when kind = 'name' then {{ normal_name('spelling') }}
                when kind = 'text' then spelling
                when kind in ('age', 'ages') and first_age = last_age then cast(first_age as string)
                when kind in ('age', 'ages') then first_age || coalesce('-' || last_age, '+')
                -- Spellings that differ only in case or apostrophe are one level, whichever file they are in.
                when kind = 'label' and known_label is null
                    then min(spelling) over (partition by vocabulary, {{ spelling_key('spelling') }})
                else known_label
            end as label
        from aged
        window same_sort as (partition by input, column_id, is_unknown)
    ),

    judged as (
        select
            *,
            case
                when is_withheld or no_age is not null or (is_blank and trait = 'counted' and kind = 'number') then null
                when is_blank and not required then null
                when is_blank and is_coded and (column_id = 'sex' or kind in ('age', 'ages')) and (is_of_people or is_unknown)
                    then 'must not be blank or unknown. The var set_aside leaves such people out, and counts them'
                when is_blank and is_coded and tidy_text = '' and not is_of_people
                    then 'must not be blank. For a label that is written once for a block, see fill in the var layouts'
                when is_blank then 'must not be blank' || case when is_unknown then ' or unknown' else '' end
                when {{ matches('lower(tidy_text)', spreadsheet_error()) }} then 'is a spreadsheet error. Mend the formula'
                when last_year < first_year + case when length(year_ending) = 2 then 1 else 0 end
                    then 'is not a year, nor a range of years such as 2012-2014'
                when kind in ('whole', 'number') and number is null
                    then 'is not a number' || case when is_coded then '. The var recode can say what it means' else '' end
                when column_id = 'n' and number <> floor(number)
                    then
                        'is not a whole number. It counts identical people: '
                        || 'give a sampling weight as survey_weight, in a follow_up input'
                when kind = 'whole' and number <> floor(number) then 'is not a whole number'
                when kind in ('age', 'ages') and (number is null or last_age < first_age)
                    then
                        'is not an age in completed years, such as 45, 45-49 or 85+'
                        || case when is_coded then '. The var recode can say what it means' else '' end
                when kind = 'age' and last_age > first_age then 'must be a single year of age'
                when number < minimum or number > maximum
                    then
                        'is out of range: it must be at least ' || {{ plain_decimal('minimum') }}
                        || coalesce(' and at most ' || {{ plain_decimal('maximum') }}, '')
                        || case
                            when column_id in ('qx', 'mx', 'share') then '. For another unit, see times in the var layouts'
                            when is_coded then '. If it means unknown, list it in the var missing_values'
                            else ''
                        end
                when kind = 'date' and label is null and number is null
                    then 'is not a date with a four-digit year, such as 1997-04-23'
                when choices <> '' and coalesce(instr(' ' || choices || ' ', ' ' || label || ' '), 0) = 0
                    then
                        'must be one of: ' || replace(choices, ' ', ', ')
                        || case when is_coded then '. The var recode gives other codes their meanings' else '' end
                        || case when column_id = 'population_group' then ', and registration_groups adds your own groups' else '' end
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
        file,
        is_coded,
        text,
        records,
        people,
        code,
        is_unknown,
        is_withheld,
        is_month,
        is_touching,
        case when not is_blank and problem is null then label end as label,
        case when not is_blank and problem is null then number end as number,
        case when not is_blank and problem is null and first_age is not null then last_age end as last_age,
        problem
    from judged
{% endmacro %}
