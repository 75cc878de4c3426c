-- The deaths and person-years from which each group's life table is made. One row for each group, cause and age band.
--
-- Counts have their own ax, or else take the var a0 for infants and half the band for others. For people, ax follows
-- from their death rate.
--
-- The release runs this file again, on facts that don't depend on who died.
with compared_levels as (
    select
        profile,
        level_number
    from {{ ref('profile_levels') }}
    where is_compared
),

tables as (
    select * from {{ ref('int_gaps__life_table_limits') }}
),

bands as (
    select * from {{ ref('int_gaps__life_table_bands') }}
),

ages as (
    select distinct
        variable_number,
        age,
        end_age
    from bands
),

sums as (
    select
        rates.rate_row,
        bands.age,
        {{ whole_sum('cells.deaths') }} as deaths,
        {{ floored_years(whole_sum('cells.signed_years'), 'sum(cells.years_of_dead)') }} as person_years,
        sum(cells.own) as own,
        sum(cells.own_with_all) as own_with_all,
        sum(cells.unweighted_deaths) as unweighted_deaths,
        sum(cells.linked_deaths) as linked_deaths,
        sum(cells.linked_key) as linked_key
    from tables
    inner join {{ ref('int_rates__rate_keys') }} as rates on tables.group_id = rates.group_id
    inner join {{ ref('int_rates__by_band') }} as cells on rates.rate_row = cells.rate_row
    inner join bands on tables.variable_number = bands.variable_number and cells.band = bands.band
    group by all
),

weights as (
    select
        tables.group_id,
        sum(sums.deaths) / nullif(sum(sums.unweighted_deaths), 0) as mean_weight
    from tables
    inner join sums on tables.rate_row = sums.rate_row
    group by tables.group_id
),

given_ax as (
    select
        members.group_id,
        sums.age,
        case when count(sums.ax) = count(*) then weighted_avg(sums.ax, greatest(sums.deaths, 1e-9)) end as ax
    from {{ ref('int_cells__summed_profiles') }} as profiles
    inner join {{ ref('int_cells__summed_tables') }} as sums on profiles.sum_id = sums.sum_id
    inner join compared_levels as levels on profiles.profile = levels.profile
    inner join tables as members
        on
            members.design = 'counts' and profiles.period = members.cohort and profiles.sex = members.sex
            and levels.level_number = members.level_number
    group by all
)

select
    tables.variable_number,
    tables.group_id,
    tables.reference_group_id,
    rates.cause_number,
    ages.age,
    ages.end_age,
    case when tables.weight_note is null then if(sums.rate_row is null, 0, sums.deaths) end as deaths,
    case when tables.weight_note is null then if(sums.rate_row is null, 0, sums.person_years) end as person_years,
    coalesce(sums.unweighted_deaths, 0) as unweighted_deaths,
    coalesce(sums.own, 0) as own,
    coalesce(sums.own_with_all, 0) as own_with_all,
    cast(coalesce(sums.linked_deaths, 0) as bigint) as linked_deaths,
    cast(coalesce(sums.linked_key, 0) as bigint) as linked_key,
    coalesce(weights.mean_weight, of_total.mean_weight, 1) as likely_weight,
    coalesce(given_ax.ax, case
        when ages.end_age = 1 then settings.a0
        when tables.design = 'counts' then (ages.end_age - ages.age) / 2
    end) as ax
from tables
inner join {{ ref('int_rates__rate_keys') }} as rates on tables.group_id = rates.group_id
inner join ages on tables.variable_number = ages.variable_number
cross join {{ ref('settings') }} as settings
left join sums on rates.rate_row = sums.rate_row and ages.age = sums.age
left join given_ax on tables.group_id = given_ax.group_id and ages.age = given_ax.age
left join weights on tables.group_id = weights.group_id
left join weights as of_total on tables.total_group_id = of_total.group_id
