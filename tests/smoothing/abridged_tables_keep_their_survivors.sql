-- An abridged table has the complete one's lx and ex at each age that starts a band, and deaths that lead to the next lx.
{%- set key = 'source, period, population_group, region, sex' %}

with complete as (
    select * from (
        select * from {{ ref('life_tables') }}
        union all by name
        select
            *,
            'smoothed' as source
        from {{ ref('smoothed_life_tables') }}
    ) as tables
    qualify
        max(width) over (partition by {{ key }}) = 1 and count(*) over (partition by {{ key }}) > 2
        and (age % 5 = 0 or age = 1 or age = min(age) over (partition by {{ key }}))
),

abridged as (
    select
        *,
        lead(lx) over (partition by {{ key }} order by age) as next_lx
    from {{ ref('abridged_life_tables') }}
)

select
    {{ key }},
    age
from complete
full outer join abridged using ({{ key }}, age)
where
    coalesce(abridged.note, abridged.mx::string) is null
    or complete.lx is distinct from abridged.lx or complete.ex is distinct from abridged.ex
    or (abridged.next_lx is not null and {{ differs('abridged.lx - abridged.dx', 'abridged.next_lx') }})
