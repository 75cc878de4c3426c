-- The targets of the rates as profiles. A tabulation is a layer of a period, for the rates by sex or for those of both
-- sexes together; so the tables by sex are in two. Each variable takes the first tabulation that has it: a table of the
-- whole population, then the layer with the most person-years, then the one with the fewest categories.
with targets as (
    select distinct
        target,
        period,
        layer,
        is_both,
        sex,
        example_table
    from {{ ref('count_targets') }}
    where purpose = 'rates'
),

sizes as (
    select
        period,
        layer,
        is_both,
        round(sum(sums.person_years) / nullif(max(sum(sums.person_years)) over (partition by period), 0), 3) as size
    from targets
    inner join {{ ref('count_sums') }} as sums using (target)
    group by period, layer, is_both
),

roles as (
    select
        targets.*,
        sizes.size,
        roles.is_for_both,
        not contains(layer, '+') and coalesce(sizes.size >= 0.9, false) as is_whole
    from targets
    inner join sizes using (period, layer, is_both)
    cross join (values (true), (false)) as roles (is_for_both)
    where roles.is_for_both or not targets.is_both
)

select
    target,
    period,
    example_table,
    sex as own_sex,
    case when is_for_both then 'all' else sex end as sex,
    cast(dense_rank() over (
        order by period asc, is_for_both asc, is_whole desc, size desc, layer asc, is_both desc
    ) as int) as tabulation,
    cast(row_number() over (order by target, is_for_both) as int) + greatest(
        (select coalesce(max(others.profile), 0) from {{ ref('profiles') }} as others),
        (select max(others.profile) from {{ ref('follow_up_profiles') }} as others)
    ) as profile
from roles
