-- The second merging of strata, which joins those with fewer than min_linked linked deaths to their neighbours. One row
-- for each of the finest strata, with the stratum that it ends up in.
--
-- Fawcett, Blakely and Atkinson 2002 did this step by hand.
{%- set held = ['age_band', 'ethnicity', 'sex', 'cause', 'deprivation'] %}

with cells as (
    select * from {{ ref('int_weights__strata_by_rule') }}
),

strata as (
    select
        cohort,
        ruled_stratum,
        {%- for variable in held %}
        ruled_{{ variable }} as {{ variable }},
        {%- endfor %}
        min(age_position) as age_position,
        (min(deprivation_position) + max(deprivation_position)) / 2 as deprivation_position,
        dense_rank() over (partition by cohort order by min(broad_cause)) as cause_position,
        sum(linked_deaths) as amount,
        sum(linked_deaths) as members,
        min(min_linked) as least_amount,
        ruled_stratum as pool
    from cells
    group by cohort, ruled_stratum, ruled_{{ held | join(', ruled_') }}
),

{{ pool_cells(
    'pooled', 'strata', ['cohort'], ['ruled_stratum', 'age_position', 'deprivation_position', 'cause_position'] + held,
    [[held, '0'], [held[:4], 'deprivation_position'], [held[:3], 'cause_position'], [held[:2], '0']]
) }},

pools as (
    select
        *,
        sum(amount) over (partition by cohort, pool) as pool_linked
    from pooled
),

-- Only an age band of an ethnic group with no linked death at all is left. It joins the nearest
-- age band of its group; or, if the whole group has none, the nearest of any group.
crossings as (
    select
        stranded.cohort,
        stranded.pool,
        hosts.pool as host,
        row_number() over (
            partition by stranded.cohort, stranded.pool
            order by
                stranded.ethnicity = hosts.ethnicity desc,
                abs(stranded.age_position - hosts.age_position) asc,
                stranded.sex = hosts.sex desc,
                hosts.pool_linked desc,
                hosts.pool asc
        ) as nearness
    from pools as stranded
    inner join pools as hosts on stranded.cohort = hosts.cohort and hosts.pool_linked > 0
    where stranded.pool_linked = 0
),

placed as (
    select
        pools.cohort,
        pools.ruled_stratum,
        coalesce(crossings.host, pools.pool) as pool,
        crossings.host is not null as is_crossed,
        count(*) over (partition by pools.cohort, coalesce(crossings.host, pools.pool)) as strata_in_pool
    from pools
    left join crossings on pools.cohort = crossings.cohort and pools.pool = crossings.pool and crossings.nearness = 1
)

select
    cells.cohort,
    cells.{{ stratum_variables() | join(', cells.') }},
    cells.ruled_{{ stratum_variables() | join(', cells.ruled_') }},
    cells.cell,
    cells.ruled_stratum,
    placed.pool || case when placed.strata_in_pool > 1 then ' (pooled)' else '' end as stratum,
    case
        when placed.is_crossed then 'crossed'
        when placed.strata_in_pool > 1 then 'min_linked'
        when count(*) over (partition by cells.cohort, cells.ruled_stratum) > 1 then 'rule_set'
    end as reason,
    cells.ruled_stratum = placed.pool as gives_its_name,
    cells.min_linked,
    cells.actual_deaths,
    cells.linked_deaths,
    cells.actual_key,
    cells.linked_key
from cells
inner join placed on cells.cohort = placed.cohort and cells.ruled_stratum = placed.ruled_stratum
