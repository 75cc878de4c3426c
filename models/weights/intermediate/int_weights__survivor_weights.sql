-- The weight of people with no linked death. One row for each cohort, weighting and survivor_cell, which is a five-year
-- age group, sex, ethnicity, deprivation group and rurality.
--
-- The weight is (people - weighted deaths) / people with no linked death, so that each cell keeps its census count. A
-- cell in which that is negative or undefined is merged with its neighbours.
{%- set held = ['is_followed', 'ethnicity', 'sex', 'age_group', 'deprivation_group'] %}

with census as (
    select
        cohort,
        survivor_cell,
        {{ held | join(', ') }},
        concat_ws(
            ', ', 'census age ' || age_group, case when not is_followed then 'over max_age' end, sex,
            'ethnicity ' || ethnicity, 'deprivation ' || deprivation_group, 'rurality ' || rurality
        ) as cell,
        min(age - age % 5) as age_position,
        min(deprivation_position) as deprivation_position,
        sum(people) as people,
        sum(survivors) as survivors
    from {{ ref('int_weights__census_by_core') }}
    group by all
),

deaths as (
    select
        survivor_cell,
        cast(sum(record_key) as bigint) as linked_key,
        sum(n * w_base) as w_base,
        sum(n * w_age_eth) as w_age_eth,
        sum(n * w_age_dep) as w_age_dep,
        sum(n * w_age_cause) as w_age_cause,
        sum(n * w_raked) as w_raked
    from {{ ref('int_weights__linked_deaths') }}
    group by survivor_cell
),

cells as (
    select
        census.*,
        weightings.weighting,
        census.people - coalesce({{ weight_of(weights(), 'deaths.') }}, 0) as amount,
        census.survivors as members,
        0 as least_amount,
        census.survivor_cell as pool
    from census
    inner join {{ ref('weight_diagnostics') }} as weightings
        on census.cohort = weightings.cohort and weightings.note is null
    left join deaths on census.survivor_cell = deaths.survivor_cell
),

-- Most cohorts need no pooling, and skip its sorting.
judged as (
    select
        *,
        bool_or(round(amount, 6) < 0 or members = 0) over (partition by cohort, weighting) as needs_pooling
    from cells
),

unsound as (
    select * from judged
    where needs_pooling
),

{{ pool_cells(
    'pooled', 'unsound', ['cohort', 'weighting'], ['survivor_cell', 'age_position', 'deprivation_position'] + held,
    [[held, '0'], [held[:4], 'deprivation_position'], [held[:3], 'age_position'],
     [held[:2], 'age_position'], [[], 'age_position']]
) }},

placed as (
    select
        cohort,
        weighting,
        survivor_cell,
        amount,
        members,
        pool
    from pooled
    union all
    select
        cohort,
        weighting,
        survivor_cell,
        amount,
        members,
        pool
    from judged
    where not needs_pooling
),

weighted as (
    select
        *,
        count(*) over same_pool > 1 as is_pooled,
        greatest(sum(amount) over same_pool, 0) / nullif(sum(members) over same_pool, 0) as weight
    from placed
    window same_pool as (partition by cohort, weighting, pool)
)

select
    weighted.cohort,
    weighted.weighting,
    weighted.survivor_cell,
    weighted.pool,
    case when weighted.is_pooled then census.cell end as cell,
    case when weighted.is_pooled then hosts.cell end as pooled_into,
    cast(census.people - census.survivors as bigint) as linked_deaths,
    coalesce(deaths.linked_key, 0) as linked_key,
    cast(weighted.weight as double) as weight
from weighted
inner join census on weighted.survivor_cell = census.survivor_cell
inner join census as hosts on weighted.pool = hosts.survivor_cell
left join deaths on weighted.survivor_cell = deaths.survivor_cell
