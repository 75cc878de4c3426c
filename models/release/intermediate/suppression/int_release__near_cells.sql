-- The counts whose people differ from a wider row's by only a few. One row for each such count.
--
-- The same deaths always round alike. So two such rows would differ only if one of those few people died, and the
-- narrower row is suppressed. So is a row that has the very same people, and every part of either.
--
-- A scope is a set of people: the conditions of a count, less those that are about the death.
{%- set of_death = "'^(broad_cause|cause( .*)?|linked|followed|probable|left out)' || chr(31)" %}

with recursive counts as (
    select
        design,
        cohort,
        cell,
        size,
        list_sort(list_distinct(list_transform(
            list_filter(conditions, lambda one: not regexp_matches(one, {{ of_death }})),  -- noqa: PRS
            lambda one: regexp_replace(replace(one, 'recorded ages', 'entry ages'), '^recorded ', '')
        ))) as scope
    from {{ ref('int_release__listed') }}
),

scopes as (
    select
        design,
        cohort,
        scope,
        max(size) as size
    from counts
    group by all
),

-- The levels that go together in some person. A follow-up file has a profile of a person for each tabulation.
kinds as (
    select distinct
        levels.design,
        coalesce(followed.kind, levels.profile) as kind,
        {{ having_level('levels.variable', 'levels.level') }} as condition,
        levels.variable
    from {{ ref('profile_levels') }} as levels
    left join (
        select
            profile,
            hash(*columns(lambda name: not regexp_matches(name, '^(shown_.*|tabulation|profile)$'))) as kind
        from {{ ref('int_cells__follow_up_profiles') }}
    ) as followed on levels.profile = followed.profile and levels.design = 'follow_up'
    where levels.coding <> 'death_record' and levels.level <> 'all'
),

within as (
    select
        design,
        narrow.condition,
        min(wide.condition) as wider
    from kinds as narrow
    inner join kinds as wide using (design, kind)
    where narrow.variable <> wide.variable
    group by design, narrow.condition, wide.variable
    having min(wide.condition) = max(wide.condition)
    union
    select
        design,
        condition,
        wider
    from {{ ref('int_release__wider_conditions') }}
),

conditions as (
    select
        *,
        unnest(scope) as condition
    from scopes
),

steps as (
    select
        design,
        cohort,
        narrow.scope as narrow,
        wide.scope as wide,
        wide.size - narrow.size as difference
    from (
        select
            * exclude (wider),
            list_sort(list_distinct(list_append(list_filter(scope, lambda one: one <> condition), wider))) as wider_scope
        from (
            select * from conditions
            union all by name
            select * from conditions inner join within using (design, condition)
        ) as widened
    ) as narrow
    inner join scopes as wide using (design, cohort)
    where narrow.wider_scope = wide.scope
),

near (design, cohort, scope) as (
    select
        design,
        cohort,
        narrow
    from steps
    cross join {{ ref('int_release__settings') }} as rules
    where difference > 1e-4 and difference < rules.threshold - 1e-4
    union
    select
        design,
        cohort,
        same.other
    from near
    inner join (
        select
            design,
            cohort,
            unnest([narrow, wide]) as scope,
            unnest([wide, narrow]) as other
        from steps
        where abs(difference) <= 1e-4
    ) as same using (design, cohort, scope)
),

parts as (
    select
        design,
        cohort,
        conditions.scope
    from conditions
    inner join (
        select
            design,
            cohort,
            scope as near_scope,
            unnest(scope) as condition
        from near
    ) as near_conditions using (design, cohort, condition)
    group by design, cohort, conditions.scope, near_conditions.near_scope
    having count(*) = len(near_conditions.near_scope)
)

select distinct cell from counts
semi join parts using (design, cohort, scope)
