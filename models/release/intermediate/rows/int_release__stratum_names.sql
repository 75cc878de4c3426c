-- The name under which each linkage stratum is released. One row for each cohort and stratum.
--
-- A stratum's name shows that someone of its kind died, so the small strata all have one name. A pooled stratum is
-- named after one of its members. Where that member is small, the name keeps only what all the members have in common.
with cells as (
    select * from {{ ref('int_weights__final_strata') }}
),

strata as (
    select
        cells.cohort,
        cells.stratum,
        sum(cells.linked_deaths) >= min(rules.threshold) as is_large,
        sum(cells.linked_deaths) filter (cells.gives_its_name) >= min(rules.threshold) as keeps_its_name,
        list(string_split(cells.cell, ', ')) as names,
        sum(cells.actual_key) % {{ key_modulus() }} as shuffled
    from cells
    cross join {{ ref('int_release__settings') }} as rules
    group by cells.cohort, cells.stratum
),

described as (
    select
        *,
        list_filter(names[1], lambda part: len(list_filter(names, lambda name: part not in name)) = 0) as shared  -- noqa: PRS
    from strata
)

select
    cohort,
    stratum,
    is_large,
    case
        when not is_large then 'all smaller strata'
        when keeps_its_name then stratum
        else
            array_to_string(shared || ['pool'], ', ') || ' '
            || row_number() over (partition by cohort, is_large, keeps_its_name, shared order by shuffled, stratum) || ' (pooled)'
    end as name
from described
