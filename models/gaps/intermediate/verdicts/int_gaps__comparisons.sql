-- What is known of each comparison besides its estimate: whether its variable's levels differ, and what could bias it.
-- One row for each group, and for each variable's total.
--
-- Holm's method allows for the number of variables in the design, and for the number of designs in the build that have
-- any. A variable whose deaths the weight misses may differ for that reason alone, so it never eases the test of
-- another.
--
-- weight_bias is the largest ratio that the weight's misses could give if there were no true gap. It is the square of
-- the miss in deaths, because a death that is missed also adds person-time, and the miss may differ by age and sex.
-- counted_share is the share of all deaths that the weighting counts, which is under 1 for an unweighted census.
with rates as (
    select * from {{ ref('int_rates__standardised') }}
    where cause = 'all'
),

misses as (
    select * from {{ ref('int_rates__weight_misses') }}
    where is_missed
),

families as (
    select
        design,
        count(distinct variable) as variables,
        count(distinct design) over () as designs
    from rates
    where level not in ('all', 'missing', reference_level)
    group by design
),

tests as (
    select
        tests.*,
        coalesce(missed.is_missed, false) as has_miss,
        row_number() over (partition by tests.total_row, has_miss order by tests.p_value, tests.variable) as place,
        tests.p_value * families.designs * (families.variables - if(has_miss, 0, place - 1)) as step
    from {{ ref('int_gaps__variable_tests') }} as tests
    inner join rates as totals on tests.total_row = totals.rate_row
    inner join families on totals.design = families.design
    left join (select distinct
        cohort,
        weighting,
        variable,
        is_missed
    from misses) as missed
        on totals.cohort = missed.cohort and totals.weighting = missed.weighting and tests.variable = missed.variable
),

holm as (
    select
        total_row,
        variable,
        levels,
        has_miss as is_missed,
        least(max(step) over (partition by total_row, has_miss order by place), 1) as p_value
    from tests
),

-- The default weight gives way to w_raked for a variable that it misses, if w_raked meets it in every cohort.
replaced as (
    select
        settings.weighting,
        misses.variable,
        'w_raked' as better_weighting
    from {{ ref('int_rates__weight_misses') }} as misses
    inner join {{ ref('settings') }} as settings on settings.weighting = 'w_age_eth'
    group by all
    having
        bool_or(misses.is_missed) filter (misses.weighting = settings.weighting)
        and bool_and(misses.share_met is not null and not misses.is_missed) filter (misses.weighting = 'w_raked')
),

with_totals as (
    select * from rates
    union all
    select distinct on (totals.rate_row, levels.variable) totals.* replace (levels.variable as variable)
    from rates as totals
    inner join rates as levels on totals.rate_row = levels.total_row and levels.variable <> 'all'
)

select
    rates.cohort,
    rates.weighting,
    rates.sex,
    rates.age_range,
    rates.variable,
    rates.level,
    rates.rank,
    rates.rank = max(rates.rank) over (partition by rates.total_row, rates.variable) as is_far_end,
    rates.linked_deaths,
    rates.is_moved_by_sex,
    weightings.degrees_of_freedom,
    holm.levels,
    holm.p_value,
    coalesce(holm.is_missed, false) as is_missed,
    coalesce(own.share_met / nullif(reference.share_met, 0), 1) ** 2 as weight_bias,
    coalesce(linkage.linked_share, 1) as counted_share,
    replaced.better_weighting
from with_totals as rates
inner join {{ ref('cohort_weightings') }} as weightings
    on rates.cohort = weightings.cohort and rates.weighting = weightings.weighting
left join holm on rates.total_row = holm.total_row and rates.variable = holm.variable
left join replaced on rates.weighting = replaced.weighting and rates.variable = replaced.variable
left join {{ ref('linkage_rates') }} as linkage
    on rates.cohort = linkage.cohort and linkage.variable = 'all' and rates.design = 'census' and rates.weighting = 'unweighted'
left join misses as own
    on rates.cohort = own.cohort and rates.weighting = own.weighting and rates.variable = own.variable and rates.level = own.level
left join misses as reference
    on
        rates.cohort = reference.cohort and rates.weighting = reference.weighting
        and rates.variable = reference.variable and rates.reference_level = reference.level
