-- The region, ethnic group and income group that each profile has in the regional model. One row for each cohort and
-- profile.
--
-- left_out says why a profile is not in the model.
with profiles as (
    select
        profile,
        tabulation,
        min(level) filter (variable = 'region') as region,
        min(level) filter (variable = 'ethnicity') as ethnicity,
        min(level) filter (variable = 'income') as income
    from {{ ref('profile_levels') }}
    where coding = 'census'
    group by all
),

-- The first tabulation that has region, and income if the census does.
chosen as (
    select tabulation from profiles
    where tabulation > 0
    order by region is null, income is null, tabulation
    limit 1
),

levels as (
    select * from {{ ref('int_smoothing__regional_levels') }}
),

cohorts as (
    select
        cohort,
        bool_or(variable = 'ethnicity') as has_ethnicity,
        bool_or(variable = 'income') as has_income
    from levels
    group by cohort
)

select
    cohorts.cohort,
    profiles.profile,
    coalesce(regions.level, 'all') as region,
    coalesce(ethnicities.level, 'all') as ethnicity,
    coalesce(incomes.level, 'all') as income,
    coalesce(ethnicities.sort_order, 0) as ethnicity_order,
    coalesce(incomes.sort_order, 0) as income_order,
    case
        when regions.level is null then 'region'
        when ethnicities.level is null and cohorts.has_ethnicity then 'ethnicity'
        when incomes.level is null and cohorts.has_income then 'income'
    end as left_out
from cohorts
cross join profiles
inner join chosen on profiles.tabulation in (0, chosen.tabulation)
left join levels as regions on cohorts.cohort = regions.cohort and regions.variable = 'region' and profiles.region = regions.level
left join levels as ethnicities
    on cohorts.cohort = ethnicities.cohort and ethnicities.variable = 'ethnicity' and profiles.ethnicity = ethnicities.level
left join levels as incomes on cohorts.cohort = incomes.cohort and incomes.variable = 'income' and profiles.income = incomes.level
