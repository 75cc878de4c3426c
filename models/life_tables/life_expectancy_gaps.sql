-- The difference in life expectancy between two life tables, by the ages at which it arises. One row for each source,
-- sex, breakdown, period, level, reference period, reference level and age.
--
-- This is the mean of the two one-way decompositions of Arriaga 1984. For each band, that equals the fall over the band
-- in (the two tables' mean survivors) x (their difference in ex). It needs only lx and ex, so tables with different
-- bands are compared at the ages that both have. The release runs this file again, on the figures that may leave.
with functions as (
    select * from {{ ref('int_life_tables__all_tables') }} as every_table
),

tables as (
    select
        *,
        lag(period) over (partition by source, sex, breakdown, level order by period) as previous_period,
        min(period) over (partition by source, sex, breakdown, level) as first_period,
        max(period) over (partition by source, sex, breakdown, level) as last_period
    from (select distinct
        source,
        sex,
        breakdown,
        level,
        period,
        reference_breakdown,
        reference_level
    from functions) as listed
),

pairs as (
    select
        'groups' as comparison,
        source,
        sex,
        breakdown,
        level,
        period,
        reference_breakdown,
        reference_level,
        period as reference_period
    from tables
    where level <> reference_level
    union
    select
        'groups',
        source,
        sex,
        breakdown,
        level,
        period,
        breakdown as reference_breakdown,
        peers.reference_level,
        period as reference_period
    from tables
    inner join {{ ref('int_life_tables__reference_groups') }} as peers using (period, breakdown, level)
    where source = 'counts'
    union
    select
        'periods',
        source,
        sex,
        breakdown,
        level,
        period,
        breakdown as reference_breakdown,
        level as reference_level,
        previous_period
    from tables
    union
    select
        'periods',
        source,
        sex,
        breakdown,
        level,
        period,
        breakdown as reference_breakdown,
        level as reference_level,
        first_period
    from tables
    where period = last_period and period > first_period
),

paired as (
    select
        pairs.* exclude (reference_breakdown),
        own.age,
        own.rejects_trend or other.rejects_trend as rejects_trend,
        (own.lx / first(own.lx) over by_age + other.lx / first(other.lx) over by_age) / 2 * (own.ex - other.ex) as gap_from_age
    from pairs
    inner join functions as own using (source, sex, breakdown, level, period)
    inner join functions as other
        on
            pairs.source = other.source and pairs.sex = other.sex and pairs.reference_breakdown = other.breakdown
            and pairs.reference_level = other.level and pairs.reference_period = other.period and own.age = other.age
    window by_age as (
        partition by
            pairs.source, pairs.sex, pairs.breakdown, pairs.level, pairs.period, pairs.reference_level, pairs.reference_period
        order by own.age
    )
)

select
    comparison,
    source,
    sex,
    breakdown,
    period,
    level,
    reference_period,
    reference_level,
    age,
    first(gap_from_age) over by_age as gap,
    case when gap is not null then gap_from_age - lead(gap_from_age, 1, 0) over by_age end as contribution,
    case
        when gap is null then 'One of the two tables has no life expectancy'
        when rejects_trend then 'It rests on a trend in the ratios that a cohort''s own data reject; see life_table_ratios'
    end as note
from paired
window by_age as (partition by source, sex, breakdown, level, period, reference_level, reference_period order by age)
order by all
