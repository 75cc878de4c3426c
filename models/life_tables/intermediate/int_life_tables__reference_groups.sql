-- The population that each population of the counts is compared with, besides the whole population. One row for each
-- period and population that is not itself a reference.
--
-- Population groups are compared within their region. Regions are compared with each other only where there is no whole
-- population. The reference is the best-ranked, or else the largest.
with populations as (
    select
        period,
        population_group,
        region,
        sum(person_years) as person_years
    from {{ ref('int_life_tables__registered_cells') }}
    group by all
),

compared as (
    select
        *,
        case when population_group = 'all' then 'region' else 'population_group' end as variable,
        case when population_group = 'all' then region else population_group end as own_level,
        case when population_group = 'all' then 'all' else region end as within
    from populations
    qualify population_group <> 'all' or not bool_or(population_group = 'all' and region = 'all') over (partition by period)
),

ranked as (
    select
        compared.*,
        ranks.rank,
        sum(compared.person_years) over (partition by compared.variable, compared.own_level) as size
    from compared
    left join {{ ref('int_staging__level_ranks') }} as ranks
        on compared.variable = ranks.variable and lower(compared.own_level) = ranks.level_key
)

select
    period,
    {{ population_breakdown() }} as breakdown,
    {{ population_level() }} as level,
    first(level) over (
        partition by period, variable, within order by rank asc nulls last, own_level = 'missing' asc, size desc, own_level asc
    ) as reference_level
from ranked
qualify level <> reference_level
