-- The profiles of the counts design. One row for each sum of tables and each tabulation in which that sum is used. A
-- table here is one population's deaths by age, within the input mortality_counts.
--
-- Each layer of a period gives up to three tabulations: its tables by sex; the same tables, to be summed for both
-- sexes; and its tables of both sexes, filled up with the sums of any that are only by sex. Each variable takes the
-- first tabulation that has it. A complete table of the whole population comes first, then the one with the most
-- person-years, then the one with the most cells known, and then the one with the fewest categories.
with summed_tables as (
    select distinct
        sum_id,
        period,
        layer,
        is_both,
        combination,
        sex,
        example_table
    from {{ ref('int_cells__tables_to_sum') }}
    where purpose = 'rates'
),

roles as (
    select
        summed_tables.*,
        roles.*
    from summed_tables
    cross join (values (false, false), (true, false), (true, true)) as roles (is_for_both, is_as_given)
    qualify case
        when not is_as_given then not is_both
        else
            bool_or(is_both) over (partition by period, layer)
            and is_both = bool_or(is_both) over (partition by period, combination)
    end
),

sizes as (
    select
        period,
        layer,
        is_for_both,
        is_as_given,
        round(sum(sums.person_years) / nullif(max(sum(sums.person_years)) over (partition by period), 0), 2) as size,
        count(sums.deaths) / count(*) as share_known,
        -- Levels that overlap have more person-years than the whole, which still has all their ages and sexes.
        sum((sums.end_age - sums.age) * if(sex = 'all', 2, 1)) / count(distinct combination) as reach,
        not contains(layer, '+') and share_known = 1
        and coalesce(size >= 0.9 or reach = max(reach) over (partition by period), false) as is_whole
    from roles
    inner join {{ ref('int_cells__summed_tables') }} as sums using (sum_id)
    group by period, layer, is_for_both, is_as_given
)

select
    sum_id,
    period,
    example_table,
    case when is_as_given then 'all' else sex end as own_sex,
    case when is_for_both then 'all' else sex end as sex,
    cast(dense_rank() over (
        order by period asc, is_for_both asc, is_whole desc, size desc, share_known desc, layer asc, is_as_given desc
    ) as int) as tabulation,
    cast(row_number() over (order by sum_id, is_for_both, is_as_given) as int) + greatest(
        (select coalesce(max(others.profile), 0) from {{ ref('int_cells__census_profiles') }} as others),
        (select max(others.profile) from {{ ref('int_cells__follow_up_profiles') }} as others)
    ) as profile
from roles
inner join sizes using (period, layer, is_for_both, is_as_given)
