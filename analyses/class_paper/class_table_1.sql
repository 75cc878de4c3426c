-- Linked deaths by the death record's class against the census's, with the ratio of the two totals. The paper's are of men
-- aged 25-64 at the census, in the second and third years. These vars of `dbt compile` or `dbt show` choose others:
--     {table_variable: occupation_class, table_sex: male, table_ages: 25-64, table_years: 2-3}
{%- set variable = sql_text(var('table_variable', 'occupation_class')) %}
{%- set sex = sql_text(chosen_var('table_sex', 'male', ['female', 'male', 'all'])) %}
{%- set ages, years = sql_text(range_var('table_ages', '25-64')), sql_text(range_var('table_years', '2-3')) %}

with chosen as (
    select
        case
            when count(distinct coding = 'death_record') = 2 then min(variable)
            else error('The var table_variable must be on both the death record and the census, unlike ' || {{ variable }})
        end as variable
    from {{ ref('profile_levels') }}
    where design = 'census' and variable = {{ variable }}
),

pairs as (
    select
        deaths.cohort,
        recorded.level as death_record_level,
        census.level as census_level,
        sum(deaths.linked_deaths) as linked_deaths
    from {{ ref('death_cells') }} as deaths
    inner join {{ ref('profile_levels') }} as recorded on deaths.record_profile = recorded.profile
    inner join {{ ref('profile_levels') }} as census on deaths.profile = census.profile and recorded.variable = census.variable
    where
        deaths.weighting = 'unweighted' and recorded.variable = (select chosen.variable from chosen)
        and {{ sex }} in (deaths.sex, 'all')
        and {{ is_in_range('deaths.entry_age', ages) }}
        and {{ is_in_range('least(floor(deaths.years_followed) + 1, ceil(deaths.years_open))', years) }}
    group by all
),

on_census as (
    select
        cohort,
        census_level as death_record_level,
        sum(linked_deaths) as census_total
    from pairs
    group by all
)

select
    pairs.*,
    sum(pairs.linked_deaths) over (partition by cohort, death_record_level) as death_record_total,
    round(100 * pairs.linked_deaths / death_record_total) as percent,
    coalesce(on_census.census_total, 0) as census_total,
    round(coalesce(on_census.census_total, 0) / death_record_total, 2) as census_to_mortality_ratio
from pairs
left join on_census using (cohort, death_record_level)
order by all
