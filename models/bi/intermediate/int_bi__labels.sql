-- The name of each level, sex and cause, and the rank that sorts it. One row for each variable and level.
--
-- The input labels comes before the lookup default_labels. A derived variable, such as broad_cause, also takes the
-- labels of each variable in its name. A level with no label keeps the user's spelling, and a bare number gains the
-- name of its variable. The two ends of an ordered variable say which end they are.
with words as (
    select
        variable,
        level_key,
        label,
        1 as precedence
    from {{ ref('stg_labels') }}
    union all
    select
        variable,
        level,
        label,
        3 as precedence
    from {{ ref('stg_default_labels') }}
    union all
    select
        'deprivation' as variable,
        labels.level,
        labels.label,
        2 as precedence
    from {{ ref('stg_default_labels') }} as labels
    cross join {{ ref('settings') }} as settings
    where labels.variable = 'deprivation_quintile' and settings.deprivation_levels = 5
),

levels as (
    select
        variable,
        level
    from {{ ref('variable_levels') }}
    union
    select
        variable,
        level
    from {{ ref('linkage_rates') }}
    union
    select
        variable,
        level
    from {{ ref('int_rates__groups') }}
    union
    select
        breakdown,
        level
    from {{ ref('subpopulation_life_tables') }}
    union
    select
        'cause' as variable,
        unnest([broad_cause, 'missing']) as level
    from {{ ref('stg_causes') }}
    union
    select * from (values ('all', 'all'), ('sex', 'female'), ('sex', 'male')) as fixed (variable, level)
),

wanted as (
    select
        *,
        [variable] || if(regexp_matches(level, '\pL'), string_split(variable, '_'), []) as sources
    from (
        select * from levels
        union
        select
            'variable',
            variable
        from levels
    ) as names
),

given as (
    select
        wanted.variable,
        wanted.level,
        arg_min(words.label, (words.precedence, list_position(wanted.sources, words.variable))) as label
    from wanted
    left join words on {{ spelling_key('wanted.level') }} = words.level_key and list_contains(wanted.sources, words.variable)
    group by all
),

variables as (
    select
        level as variable,
        coalesce(label, replace(level, '_', ' ')) as name,
        upper(name[1]) || name[2:] as variable_label
    from given
    where given.variable = 'variable'
),

ends as (
    select
        variables.variable,
        words.variable as which,
        arg_min(words.label, (list_position(variables.sources, words.level_key), words.precedence)) as label
    from (
        select
            variable,
            [variable] || string_split(variable, '_') || ['all'] as sources
        from variables
    ) as variables
    inner join words on words.variable in ('first_rank', 'last_rank') and list_contains(variables.sources, words.level_key)
    group by all
),

ranked as (
    select
        variable,
        level,
        variables.variable_label,
        case
            when given.label is not null then given.label
            when variable = 'cause' then upper(level[1]) || replace(level[2:], '_', ' ')
            when level = 'missing' then 'Not stated'
            when level = 'all' then 'Everyone'
            when starts_with(variable, 'age_') or not regexp_full_match(level, '[0-9.+-]+') then level
            else variables.variable_label || ' ' || level
        end as name,
        ranks.rank,
        coalesce(bool_or(ranks.ordered) over same_variable, false) as is_ordered,
        case
            when not is_ordered or count(ranks.rank) over same_variable < 2 then null
            when ranks.rank = min(ranks.rank) over same_variable then 'first_rank'
            when ranks.rank = max(ranks.rank) over same_variable then 'last_rank'
        end as which
    from levels
    inner join given using (variable, level)
    inner join variables using (variable)
    left join (
        select
            variable as ranked_variable,
            {{ spelling_key('level_key') }} as level_key,
            min(rank) as rank,
            bool_or(ordered) as ordered
        from {{ ref('int_staging__level_ranks') }}
        group by all
    ) as ranks on variable = ranks.ranked_variable and {{ spelling_key('level') }} = ranks.level_key
    window same_variable as (partition by variable)
)

select
    variable,
    ranked.level,
    ranked.variable_label,
    ranked.name || if(
        ends.label is null or contains(lower(ranked.name), ends.label) or ends_with(ranked.name, ')'),
        '',
        ' (' || ends.label || ')'
    ) as level_label,
    ranked.rank,
    ranked.is_ordered
from ranked
left join ends using (variable, which)
