-- The contributions of ages sum to the difference between the two tables' life expectancies, and
-- each sub-population is compared with its reference.
with functions as (
    select * from {{ ref('int_life_tables__all_tables') }}
),

sums as (
    select
        source,
        sex,
        breakdown,
        level,
        period,
        reference_level,
        reference_period,
        min(age) as age,
        case when count(contribution) = count(*) then sum(contribution) end as total,
        bool_and(note is not null) as is_explained
    from {{ ref('life_expectancy_gaps') }}
    group by all
)

select
    sums.source,
    sums.sex,
    sums.breakdown,
    sums.level,
    sums.period
from sums
left join functions as own using (source, sex, breakdown, level, period, age)
left join functions as other
    on
        sums.source = other.source and sums.sex = other.sex and sums.age = other.age
        and other.breakdown = case when sums.reference_level = 'all' then 'all' else sums.breakdown end
        and sums.reference_level = other.level and sums.reference_period = other.period
where {{ differs('sums.total', 'own.ex - other.ex') }} and not (sums.is_explained and own.ex - other.ex is null)
union all
select
    own.source,
    own.sex,
    own.breakdown,
    own.level,
    own.period
from functions as own
semi join functions as other
    on
        own.source = other.source and own.sex = other.sex and own.period = other.period and own.age = other.age
        and own.reference_breakdown = other.breakdown and own.reference_level = other.level
anti join (
    from sums
    where period = reference_period
) as compared
    on
        own.source = compared.source and own.sex = compared.sex and own.period = compared.period
        and own.breakdown = compared.breakdown and own.level = compared.level
where own.level <> own.reference_level
