{# The sentences of an exact note that may leave, by how they start. They follow from the settings, from the people at entry
   or from many deaths. Any other sentence is withheld, so that a new one can't show a death. #}
{% macro safe_sentences() %}
    {{ return([
        'The weight \\w+ misses', 'The raking margins', 'It rests on a level within one cluster', 'Not fitted$', 'Not estimable$',
        'Did not converge', 'These are odds', 'The inactivity input lacks', 'No risk ratio of linkage', 'Over 2% of this level',
        'The fitted line could reach 0', 'So many false links', 'False links only hide', 'This tests little',
        'No relative linkage', 'A limit of the tipping point', 'In some strata this value',
        'Deaths of unknown age', 'The table stops', 'The open band starts', 'No rate is known from', 'The count is suppressed',
        'No one is at risk, so', 'Supplied ratios carry', 'This cohort.s own data reject', 'This cohort has too few deaths',
        'The last age has no rate', 'The open band needs', 'The open band has a rate of 0'
    ]) }}
{% endmacro %}


{% macro too_few(figures) -%}
    'Suppressed in part: too few deaths or people for {{ figures }}'
{%- endmacro %}


{% macro note_functions() %}
    create or replace temp macro sentences(first, second := null, third := null) as nullif(concat_ws('. ', first, second, third), '');

    create or replace temp macro safe_part(note, besides := '') as
    nullif(array_to_string([
        sentence for sentence in string_split(regexp_replace(note, '^(Not fitted|Not estimable): .*', '\1'), '. ')
        if regexp_matches(sentence, '^({{ safe_sentences() | join("|") }})') and not contains(besides, sentence)
    ], '. '), '');

    -- A blank's note is the same whatever made it blank. The last argument is the rounded count, if the row is to be marked.
    create or replace temp macro safe_note(note, is_shown, other_is_shown, table_is_shown, deaths) as
    case
        when note like '%raking margins%' then 'The raking margins of this cohort could not be met'
        when not (is_shown or coalesce(table_is_shown, false)) then 'Suppressed: its deaths are too few, or would give others away'
        else sentences(
            case
                when not is_shown then 'Suppressed in part: its own deaths are too few, or would give others away'
                when not other_is_shown and coalesce(note, '') not like 'Suppressed in part: what%'
                    then 'Suppressed in part: what it is compared with is suppressed'
            end,
            replace(replace(note, 'No person-time in some', 'Too few people in some'), 'which moves this', 'which may move this'),
            case
                when deaths < 10 then 'Very low reliability: it rests on fewer than 10 death records'
                when deaths < 20 then 'Low reliability: it rests on fewer than 20 death records'
            end
        )
    end;
{% endmacro %}


{# The SQL of a released row's note, for the macro under_rules. #}
{% macro released_note(table, note) -%}
    {%- if table.basis -%}
    safe_note(
        {%- if table.fitted %}
        sentences(
            case when whole.shown < {{ many_deaths() }} and {{ table.fitted_in or 'true' }}
                then 'Suppressed in part: some figures need {{ many_deaths() }} deaths' end,
            {{ note }}
        ),
        {%- else %}
        {{ note }},
        {%- endif %}
        own.is_shown or own.rule = 'blank: unknown', other.is_shown,
        {{ may_show(table, table.of_table.split()[0]) if table.of_table else 'false' }},
        {{ 'own.shown' if table.is_marked else 'null' }}
    )
    {%- else -%}
    safe_note({{ note }}, true, true, false, null)
    {%- endif -%}
{%- endmacro %}
