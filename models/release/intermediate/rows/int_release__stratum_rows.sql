-- The linkage strata and the pooled cells, under the names that may be released. One row for each large stratum or
-- cell, and one for all the small strata, and for all the small cells of each weighting and reason.
--
-- A name shows that someone of its kind died, so small ones are not named, and no pool is named after one. Nor may a
-- large one show that a few deaths joined it: it is called pooled only if as many joined it as a count needs.
with finest as (
    select
        cells.*,
        rules.threshold,
        sum(cells.linked_deaths) over same_stratum >= rules.threshold as is_in_large,
        sum(cells.linked_deaths * cells.gives_its_name::int) over same_stratum >= rules.threshold as keeps_its_name,
        not keeps_its_name or sum(cells.actual_deaths * (not cells.gives_its_name)::int) over same_stratum >= rules.threshold
            as is_pool
    from {{ ref('int_weights__final_strata') }} as cells
    cross join {{ ref('int_release__settings') }} as rules
    window same_stratum as (partition by cells.cohort, cells.stratum)
),

strata as (
    select
        cohort,
        stratum,
        is_in_large,
        keeps_its_name,
        min(if(is_pool, stratum, ruled_stratum)) filter (gives_its_name) as own_name,
        list(string_split(cell, ', ')) as names,
        sum(actual_key) % {{ key_modulus() }} as shuffled
    from finest
    group by all
),

names as (
    select
        cohort,
        stratum,
        case
            when not is_in_large then 'all smaller strata'
            when keeps_its_name then own_name
            else
                array_to_string(shared || ['pool'], ', ') || ' '
                || row_number() over (partition by cohort, is_in_large, keeps_its_name, shared order by shuffled, stratum)
                || ' (pooled)'
        end as name
    from (
        select
            *,
            list_filter(names[1], lambda part: len(list_filter(names, lambda one: part not in one)) = 0) as shared  -- noqa: PRS
        from strata
    ) as described
),

others as (
    select
        cells.*,
        cells.linked_deaths >= rules.threshold as is_large,
        sum(coalesce(actual_deaths, linked_deaths)) over same_pool - coalesce(actual_deaths, linked_deaths) >= rules.threshold
            as is_pool,
        bool_or(is_large and cell = pooled_into) over same_pool as has_large_host
    from {{ ref('int_weights__pooled_cells') }} as cells
    cross join {{ ref('int_release__settings') }} as rules
    where reason in ('scaling', 'survivors')
    window same_pool as (partition by cohort, weighting, reason, pooled_into)
),

cells as (
    select  -- noqa: AM07
        finest.* exclude (reason),
        'w_base' as weighting,
        names.name as pooled_into,
        linked_deaths >= threshold as is_large,
        case when is_pool or not is_large then finest.reason when cell <> ruled_stratum then 'rule_set' end as reason
    from finest
    inner join names using (cohort, stratum)
    union all by name
    select * replace (if(has_large_host, pooled_into, 'a smaller cell') as pooled_into) from others
    where is_pool or not is_large
)

select
    'stratum' as basis,
    cohort,
    names.name,
    is_in_large as is_large,
    {%- for part in stratum_variables() %}
    case when not bool_or(is_pool) then min(ruled_{{ part }}) filter (gives_its_name) end as {{ part }},
    {%- endfor %}
    {{ summed_counts() }}
from finest
inner join names using (cohort, stratum)
group by all

union all by name

select
    'pooled' as basis,
    cohort,
    weighting,
    if(is_large, cell, 'all smaller cells (' || reason || ')') as name,
    case when is_large then cells.pooled_into end as pooled_into,
    reason,
    is_large,
    {{ summed_counts() }}
from cells
where reason is not null
group by all
