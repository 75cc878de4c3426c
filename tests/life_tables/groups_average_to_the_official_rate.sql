-- At every age of the official table, the sum of share x mx is its mx, and the shares sum to 1.
with groups as (
    select
        period,
        sex,
        breakdown,
        age,
        sum(share * mx) as mx,
        sum(share) as share,
        bool_and(mx is null and note is not null) as is_explained
    from {{ ref('subpopulation_life_tables') }}
    group by all
),

official as (
    select
        period,
        sex,
        breakdown,
        age,
        mx
    from {{ ref('life_tables') }}
    inner join (select distinct
        period,
        sex,
        breakdown
    from {{ ref('int_life_tables__subpopulation_fits') }}) using (period, sex)
    where source = 'official' and population_group = 'all'
)

select *
from groups
full outer join official using (period, sex, breakdown, age)
where
    {{ differs('groups.share', '1') }}
    or ({{ differs('groups.mx', 'official.mx', '1e-11') }} and not groups.is_explained)
