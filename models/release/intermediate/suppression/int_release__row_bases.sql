-- The counts behind each row that may be released, both exact and as released. One row for each such row, named by
-- `place`.
--
-- A row is shown only if all its counts are shown. `factor` is how far the rounding moved its count.
with counts as (
    select
        counts.* exclude (is_shown),
        case when counts.is_enough and complements.cell is null then counts.rounded end as shown,
        complements.cell is not null as is_complement
    from {{ ref('int_release__rounded') }} as counts
    left join {{ ref('int_release__complements') }} as complements on counts.cell = complements.cell
    where counts.is_named
),

counted as (
    select
        place,
        map(list(column_name), list(records)) as exact_counts,
        map(list(column_name), list(shown)) as counts,
        min(records) as records,
        max(people) as people,
        count(shown) = count(*) as is_shown,
        case when is_shown then min(shown) end as shown,
        coalesce(max(rounded) filter (is_complement and is_enough), 0) as hidden,
        case when is_shown then min(shown) / min(records) end as factor,
        min(own_key) filter (column_name = 'linked_deaths') as linked_key,
        case
            when is_shown then 'rounded'
            when count(records) < count(*) then 'blank: unknown'
            when bool_and(is_enough) and bool_or(is_near) then 'blank: a wider row has only a few more people'
            when bool_and(is_enough) then 'blank: it would give away another'
            else 'blank: too few deaths'
        end as rule
    from counts
    group by place
),

-- Each variable's total is the cohort's.
totals as (
    select distinct
        {{ place("'rate'", 'cohort', 'weighting', 'sex', 'age_range', 'cause', "'all'", "'all'") }} as place,
        {{ place("'rate'", 'cohort', 'weighting', 'sex', 'age_range', 'cause', 'variable', "'all'") }} as other_place
    from {{ ref('int_rates__standardised') }}
    where variable <> 'all'
    union all
    select distinct
        {{ place("'population'", 'source', 'period', 'population_group', 'region', 'sex') }},
        {{ place("'table'", 'source', 'period', 'sex', population_breakdown(), population_level()) }}
    from {{ ref('int_release__cell_rows') }}
),

subpopulations as (
    select
        period,
        sex,
        breakdown,
        level,
        min(fewest_deaths) as records,
        sum(people) as people,
        bool_and(is_shown) as is_shown
    from {{ ref('int_release__subpopulation_rows') }}
    group by all
    having coalesce(sum(people) >= (select rules.threshold from {{ ref('int_release__settings') }} as rules), true)
),

-- expected_survival runs between periods, so it rests on them all.
fitted as (
    select
        {{ place("'table'", "'subpopulation'", 'period', 'sex', 'breakdown', 'level') }} as place,
        min(records) as records,
        min(people) as people,
        bool_and(is_shown) as is_shown
    from subpopulations
    group by grouping sets ((period, sex, breakdown, level), (sex, breakdown, level))  -- noqa: PRS
)

select * from counted
union all by name
select counted.* replace (totals.other_place as place) from counted
inner join totals on counted.place = totals.place
union all by name
select
    *,
    if(is_shown, 'fitted to many deaths', 'blank: too few deaths') as rule
from fitted
