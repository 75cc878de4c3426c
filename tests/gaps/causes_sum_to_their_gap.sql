-- Each level but the reference has a gap, or a note. Its rows of gaps_by_cause sum to that gap, which is also what
-- cause_contributions gives for all causes, and the difference in ex where it runs to the end of life.
{%- set key = 'cohort, weighting, sex, variable, level' %}

with compared as (
    select
        {{ key }},
        reference_level
    from {{ ref('mortality_rates') }}
    where age_range = 'all' and cause = 'all' and level not in ('all', reference_level)
),

sums as (
    select
        {{ key }},
        min(age) as age,
        min(ages) as ages,
        {{ whole_sum('contribution') }} as total,
        case when min(gap) = max(gap) and count(gap) = count(*) then min(gap) end as gap,
        count(note) = count(*) and count(gap) + count(contribution) = 0 as is_explained
    from {{ ref('gaps_by_cause') }}
    group by all
),

wholes as (
    select * from {{ ref('cause_contributions') }}
    where cause = 'all'
),

differences as (
    select
        {{ key }},
        own.age,
        own.ex - reference.ex as difference
    from compared
    inner join {{ ref('group_life_tables') }} as own using ({{ key }})
    inner join (
        select * rename (level as reference_level) from {{ ref('group_life_tables') }}
    ) as reference using (cohort, weighting, sex, variable, reference_level, age)
)

select {{ key }}
from compared
full outer join sums using ({{ key }})
left join wholes using ({{ key }})
left join differences using ({{ key }}, age)
where
    case
        when sums.is_explained then wholes.note is null
        else
            {{ differs('sums.total', 'sums.gap') }} or {{ differs('wholes.contribution', 'sums.gap') }}
            or (sums.ages like '%+' and {{ differs('differences.difference', 'sums.gap') }})
    end
