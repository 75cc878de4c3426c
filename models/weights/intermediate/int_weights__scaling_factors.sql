-- The factors that turn the base weight into w_age_eth, w_age_dep and w_age_cause, so that weighted deaths equal actual
-- deaths. One row for each cohort, weighting, five-year age group, sex and level.
--
-- Fawcett, Blakely and Atkinson 2002 lost the deaths of a cell with no link. Here they join the nearest cell that has a
-- link. It has the same level if possible, then the same sex, and then the nearest age.
with cells as (
    {%- for weighting, variable in scaling_variables().items() %}
    {{ 'union all' if not loop.first }}
    select
        cohort,
        '{{ weighting }}' as weighting,
        age_group,
        sex,
        {{ variable }} as level,
        concat_ws(', ', 'age ' || age_group, sex, '{{ variable | replace("_group", "") }} ' || {{ variable }}) as cell,
        cast(regexp_extract(age_group, '^[0-9]+', 0) as int) as age_position,
        min({{ 'deprivation_position' if variable == 'deprivation_group' else '0' }}) as level_position,
        min({{ 'broad_cause' if variable == 'cause' else "''" }}) as kin,
        {{ death_counts() }},
        sum(n * w_base) as base_weighted_deaths
    from {{ ref('int_weights__base_weighted_deaths') }}
    group by cohort, age_group, sex, {{ variable }}
    {%- endfor %}
),

neighbours as (
    select
        stranded.cohort,
        stranded.weighting,
        stranded.cell,
        hosts.cell as host,
        row_number() over (
            partition by stranded.cohort, stranded.weighting, stranded.cell
            order by
                stranded.level = hosts.level desc,
                stranded.sex = hosts.sex desc,
                abs(stranded.age_position - hosts.age_position) asc,
                stranded.kin = hosts.kin desc,
                abs(stranded.level_position - hosts.level_position) asc,
                hosts.linked_deaths desc,
                hosts.cell asc
        ) as nearness
    from cells as stranded
    inner join cells as hosts
        on stranded.cohort = hosts.cohort and stranded.weighting = hosts.weighting and hosts.linked_deaths > 0
    where stranded.linked_deaths = 0
),

pooled as (
    select
        cells.*,
        coalesce(neighbours.host, cells.cell) as pool
    from cells
    left join neighbours
        on
            cells.cohort = neighbours.cohort and cells.weighting = neighbours.weighting
            and cells.cell = neighbours.cell and neighbours.nearness = 1
)

select
    *,
    count(*) over same_pool > 1 as is_pooled,
    sum(actual_deaths) over same_pool / sum(base_weighted_deaths) over same_pool as factor
from pooled
window same_pool as (partition by cohort, weighting, pool)
