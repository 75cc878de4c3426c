{# Pools the rows of `cells` that fall short, one variable at a time, as a chain of CTEs ending in `name`.

   Each row has an `amount`, a count of `members`, the `least_amount` that a pool needs, and `pool`,
   at first its own id. Each step is [the columns that still hold, the SQL of a row's position along the
   variable being given up]. Within each group of a step, the short pools join one another. If that
   is too little, they join the nearest sound pool that can carry them, so that one at most is
   disturbed; failing that, the whole group, if that is enough. #}
{% macro pool_cells(name, cells, scope, columns, steps) %}
    {%- for within, scale_position in steps %}
    {%- set step = name ~ '_' ~ loop.index %}
    {%- set group = (scope + within) | join(', ') %}
    {{ step }}_sized as (
        select
            *,
            {{ scale_position }} as scale_position,
            sum(amount) over same_pool as pool_amount,
            count(*) over same_pool as pool_size,
            round(sum(amount) over same_pool, 6) < least_amount or sum(members) over same_pool = 0 as is_short
        from {{ cells if loop.first else name ~ '_' ~ loop.index0 }}
        window same_pool as (partition by {{ scope | join(', ') }}, pool)
    ),

    {{ step }}_gathered as (
        select
            *,
            sum(case when is_short then amount end) over same_group as short_amount,
            sum(case when is_short then members end) over same_group as short_members,
            avg(case when is_short then scale_position end) over same_group as short_position,
            min(case when is_short then pool end) over same_group as short_pool,
            sum(amount) over same_group as group_amount,
            min(pool) over same_group as group_pool
        from {{ step }}_sized
        window same_group as (partition by {{ group }})
    ),

    {{ name if loop.last else step }} as (
        select
            {{ (scope + columns) | join(', ') }}, amount, members, least_amount,
            case
                when short_pool is null then pool
                when round(short_amount, 6) >= least_amount and short_members > 0
                    then case when is_short then short_pool else pool end
                when host is not null then case when is_short then host else pool end
                when round(group_amount, 6) >= least_amount then group_pool
                when is_short then short_pool
                else pool
            end as pool
        from (
            select
                *,
                first_value(case when can_host then pool end) over (
                    partition by {{ group }}
                    order by can_host desc, round(abs(scale_position - short_position), 6), pool_size > 1 desc, round(pool_amount, 6), pool
                ) as host
            from (
                select *, not is_short and round(pool_amount + short_amount, 6) >= least_amount as can_host
                from {{ step }}_gathered
            ) as judged
        ) as hosted
    ){{ ',' if not loop.last }}
    {%- endfor %}
{% endmacro %}
