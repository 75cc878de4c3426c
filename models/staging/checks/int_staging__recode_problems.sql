-- Finds codes that the settings name but no row has, and levels that look like two spellings of one. One row for each
-- problem found.
{%- set plan = plan() %}

with texts as (
    select * from {{ ref('int_staging__values') }}
    where is_coded
),

named (setting, input, column_name, code) as (
    values
    {%- for one in plan.named_codes %}
    ('{{ one.setting }}', {{ sql_text(one.input) }}, {{ sql_text(one.column) }}, {{ sql_text(one.code) }}),
    {%- endfor %}
    ('', '', '', '')
),

-- Ids are blanked, and rows set aside, before their texts are listed.
matched as (
    select
        named.*,
        count(texts.code) as matches,
        sum(count(texts.code)) over (partition by named.setting, named.input, named.column_name) as matches_in_column
    from named
    left join texts
        on
            coalesce(named.input, texts.input) = texts.input and named.code = texts.code
            and (named.column_name = texts.column_name or (named.column_name = 'age' and texts.column_name = 'age_at_census'))
    where
        named.setting <> '' and named.column_name not in (
            'census_id', 'death_id', 'person_id', 'survey_stratum', 'survey_cluster'
            {%- for name in plan.settings.set_aside or [] %}, '{{ name }}'{{ ", 'age_at_census'" if name == 'age' }}{% endfor %}
        )
    group by named.setting, named.input, named.column_name, named.code
),

half_recoded as (
    select
        min(file) as file,
        label
    from texts
    where column_id = 'sex' and try_cast(text as double) in (1, 2)
    group by input, label
    having count(code) between 1 and count(*) - 1
),

levels as (
    select distinct
        file,
        input,
        column_name,
        label,
        {{ replace_all('lower(label)', '[ _.,/’-]|' ~ "[(]|[)]", '') }} as letters,
        {{ replace_all('label', '[^0-9]', '') }} as digits,
        input in ('deaths', 'census') as is_linked,
        input in ('deaths', 'mortality_counts', 'death_registrations') as is_of_deaths
    from texts
    where
        kind = 'label' and label not in ('missing', 'all')
        and input in ('deaths', 'census', 'mortality_counts', 'death_registrations', 'populations')
),

pairs as (
    select
        own.*,
        other.file as other_file,
        other.label as other_label,
        other.letters as other_letters,
        own.digits = other.digits as has_same_digits,
        bool_or(own.label = other.label) over (partition by own.input, own.column_name, own.label) as is_in_both
    from levels as own
    inner join levels as other
        on own.column_name = other.column_name and own.is_linked = other.is_linked and own.is_of_deaths <> other.is_of_deaths
),

-- A small level may well have people and no deaths, so its twin must be closer.
twins as (
    select * from pairs
    where
        not is_in_both and has_same_digits and (
            letters = other_letters
            or (length(letters) >= 4 and levenshtein(letters, other_letters) <= case when is_of_deaths then 2 else 1 end)
            or (
                is_of_deaths and least(length(letters), length(other_letters)) >= 5
                and (instr(letters, other_letters) = 1 or instr(other_letters, letters) = 1)
            )
        )
)

{{ select_warning(
    '{setting}', 'names a value that no row has', value="column_name || ': ' || code", file="'settings'", row=none
) }}
from matched
where matches_in_column = 0 or (matches = 0 and setting = 'recode')

union all

{{ select_error(
    'sex', 'has both 1 and 2 as one sex, since the var recode changes only one of them. Give it both', value='label', row=none
) }}
from half_recoded

union all

{{ select_warning(
    '{column_name}',
    'has a level that {other_file} lacks, though it has one like it. If they are one, join them in the var recode',
    value='label || \'" beside "\' || other_label', row=none
) }}
from twins
