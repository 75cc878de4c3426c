{# What each row of distinct_texts stands for: a blank, an unknown value, or the label that a setting or a synonym
   gives it. `names` are the inputs that the query `texts` holds. #}
{% macro text_meanings(plan, names, texts) %}
    {%- set directions = plan.words.most_deprived ~ '|' ~ plan.words.least_deprived %}

    with texts as (
        select
            *,
            {{ tidy('text') }} as own_text
        from ({{ texts }}) as given
    ),

    -- A level that the user ranks or groups has no other meaning than its own.
    codes (input, column_id, code, meaning) as (
        values
        {%- for name, input in plan.inputs.items() if name in names %}{% for column in input.columns if column.present %}
        {%- for code in (column.codes | list + column.own_levels) | unique %}
        ('{{ name }}', '{{ column.id }}', {{ sql_text(code) }}, {{ sql_text(column.codes.get(code)) }}),
        {%- endfor %}
        {%- endfor %}{% endfor %}
        ('', '', '', '')
    ),

    synonyms as (
        select
            variable,
            synonym_key,
            min(label) as label
        from {{ ref('stg_synonyms') }}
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

    recoded as (
        select
            texts.*,
            case when codes.meaning is not null then codes.code end as code,
            codes.code is not null as is_named,
            coalesce(
                codes.meaning,
                -- A footnote's mark, as in 2019(a).
                case
                    when texts.is_coded and texts.kind in ('ages', 'whole', 'choice')
                        then {{ replace_all('texts.own_text', '( ?[(][a-z][)]| ?.note [0-9]+.)+$', '') }}
                end,
                texts.own_text
            ) as tidy_text
        from texts
        left join codes
            on texts.input = codes.input and texts.column_id = codes.column_id and {{ code_key('texts.own_text') }} = codes.code
    ),

    -- "Decile 1 (most deprived)" is the level 1, and says which way the scale runs.
    stripped as (
        select
            *,
            case
                when column_name = 'deprivation' and is_coded and not is_named
                    then {{ replace_all('lower(tidy_text)', directions ~ '|decile|quintile|imd|^[qd]|[ ():=,_–-]', '') }}
            end as step
        from recoded
    ),

    spelt as (
        select
            *,
            case
                when {{ matches('tidy_text', '^[0-9]+[.]0+$') }} and column_id <> 'cause'
                    then regexp_extract(tidy_text, '^[0-9]+', 0)
                when {{ matches('step', '^[0-9]{1,2}$') }} and not {{ matches('tidy_text', '^-|[0-9][^0-9]+[0-9]') }}
                    then cast(cast(step as int) as string)
                else tidy_text
            end as spelling
        from stripped
    ),

    looked_up as (
        select
            spelt.*,
            case
                when lower(spelling) in ('all', 'total', '_t') and kind in ('label', 'choice') then 'all'
                when kind in ('label', 'choice', 'yes_no') then coalesce(synonyms.label, choices.choice)
            end as known_label
        from spelt
        left join synonyms
            on spelt.vocabulary = synonyms.variable and {{ label_key('spelling') }} = synonyms.synonym_key
        left join choices
            on
                spelt.input = choices.input and spelt.column_id = choices.column_id
                and {{ label_key('spelling') }} = {{ label_key('choices.choice') }} and choices.choice <> ''
    ),

    -- A date of death that is unknown is not a blank one, which would mean alive.
    judged as (
        select
            *,
            case
                when lower(tidy_text) = 'missing' then kind <> 'text' or code is not null
                when not is_coded or is_named or known_label is not null or kind in ('date', 'text', 'name') then false
                when kind <> 'label' and not {{ matches('tidy_text', '[A-Za-z]') }} then false
                else {{ matches('lower(tidy_text)', plan.words.unknown) }} or (kind = 'ages' and lower(tidy_text) = 'ns')
            end as is_unknown
        from looked_up
    )

    select
        *,
        lower(tidy_text) in ({{ sql_texts(plan.words.blanks) }})
        or (is_unknown and not (is_coded and (kind in ('label', 'text') or (trait = 'counted' and kind = 'ages')))) as is_blank
    from judged
{% endmacro %}
