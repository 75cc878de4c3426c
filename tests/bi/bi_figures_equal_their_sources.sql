-- Each figure of the schema bi equals its source in main, and no row of a source is left out.
-- noqa: disable=LT09
{%- set rate = 'standardised_rate, standardised_rate_low, standardised_rate_high, rate_ratio, rate_ratio_low, rate_ratio_high, '
    ~ 'rate_difference, rate_difference_low, rate_difference_high' %}
{%- set own_rate = 'rate, rate_low, rate_high, ratio, ratio_low, ratio_high, difference, difference_low, difference_high' %}
{%- set key = 'cohort, weighting, sex, age_range, cause, variable, level' %}

with scopes as (
    select * from {{ ref('int_bi__ages') }}
),

methods as (
    select * from {{ ref('int_bi__life_methods') }}
    inner join scopes using (design, cohort, variable)
),

broad_causes as (
    select distinct unnest([broad_cause, 'missing']) as cause from {{ ref('stg_causes') }}
),

found_rates as (
    select * from {{ ref('bi_rates') }}
    union all by name
    select * from {{ ref('bi_rates_by_sex') }}
    union all by name
    select * from {{ ref('bi_rates_by_cause') }}
),

rates as (
    select
        *,
        coalesce(sex, 'all') as own_sex,
        coalesce(cause, 'all') as own_cause
    from found_rates
),

-- Which of the two tables a rate is from is taken from the row itself.
expected_rates as (
    select
        scopes.design_label,
        {{ key }},
        plain.deaths,
        plain.person_years,
        {%- for name in rate.split(', ') %}
        if(rates.adjusted_for = 'age, sex', adjusted.{{ name }}, plain.{{ name }}) as {{ name }},
        {%- endfor %}
        rates.adjusted_for
    from {{ ref('mortality_rates') }} as plain
    inner join scopes using (cohort, weighting, age_range, variable)
    left join (
        from {{ ref('adjusted_rates') }}
        where standardised_by = 'sex'
    ) as adjusted using ({{ key }})
    left join (
        select
            design as design_label,
            year as cohort,
            variable,
            level,
            own_sex as sex,
            own_cause as cause,
            adjusted_for
        from rates
    ) as rates using (design_label, cohort, variable, level, sex, cause)
    where (level <> 'all' or variable = 'all') and (cause = 'all' or (sex = 'all' and cause in (from broad_causes)))
),

expected (table_name, row_key, figures) as (
    select 'rates', [design_label, cohort::string, variable, level, sex, cause], [deaths, person_years, {{ rate }}]
    from expected_rates
    union all
    select
        'life_expectancy', [methods.design_label, cohort::string, variable, lives.level, sex],
        [lives.partial_life_expectancy, lives.partial_life_expectancy_low, lives.partial_life_expectancy_high]
    from methods
    inner join (select * rename (age_range as life_range) from {{ ref('years_of_life') }}) as lives
        using (cohort, weighting, sex, variable, life_range)
    where methods.method <> 'subpopulation' and lives.cause = 'all'
    union all
    select
        'life_expectancy', [methods.design_label, methods.cohort::string, methods.variable, tables.level, methods.sex],
        arg_min([tables.ex, tables.ex_low, tables.ex_high], tables.age)
    from methods
    inner join {{ ref('subpopulation_life_tables') }} as tables
        on methods.cohort = tables.period and methods.sex = tables.sex and methods.variable = tables.breakdown
    where methods.method = 'subpopulation'
    group by all
    union all
    select
        'gap_causes', [methods.design_label, cohort::string, variable, parts.level, sex, parts.cause],
        [-parts.contribution, -parts.contribution_high, -parts.contribution_low, -parts.gap]
        || [parts.contribution / nullif(parts.gap, 0)]
    from methods
    inner join {{ ref('cause_contributions') }} as parts using (cohort, weighting, sex, variable)
    where methods.has_latest_ages and parts.cause in (from broad_causes)
    union all
    select
        'trends', [scopes.design_label, variable, trends.level, if(trends.measure = 'rate_ratio', 'relative', 'absolute')],
        [trends.slope_per_year, trends.slope_per_year_low, trends.slope_per_year_high]
        || if(
            trends.measure = 'rate_ratio',
            [earlier.rate_ratio, later.rate_ratio], [earlier.rate_difference, later.rate_difference]
        )
    from {{ ref('trend_verdicts') }} as trends
    inner join (select * rename (cohort as last_cohort) from scopes) as scopes using (last_cohort, weighting, age_range, variable)
    {%- for alias, year in [('earlier', 'first_cohort'), ('later', 'last_cohort')] %}
    inner join (select * rename (cohort as {{ year }}) from {{ ref('gap_verdicts') }}) as {{ alias }}
        using ({{ year }}, weighting, sex, age_range, variable, level)
    {%- endfor %}
    where sex = 'all' and trends.measure <> 'standardised_rate'
    union all
    select 'linkage', [cohort::string, variable, level], [actual_deaths, linked_deaths, linked_share]
    from {{ ref('linkage_rates') }}
),

found (table_name, row_key, figures) as (
    select 'rates', [design, year::string, variable, level, own_sex, own_cause], [deaths, person_years, {{ own_rate }}]
    from rates
    union all
    select 'life_expectancy', [design, year::string, variable, level, sex], [years, years_low, years_high]
    from {{ ref('bi_life_expectancy') }}
    union all
    select
        'gap_causes', [design, year::string, variable, level, sex, cause],
        [years_lost, years_lost_low, years_lost_high, total_years_lost, share]
    from {{ ref('bi_gap_causes') }}
    union all
    select
        'trends', [design, variable, level, scale],
        [slope_per_year, slope_per_year_low, slope_per_year_high, first_value, last_value]
    from {{ ref('bi_trends') }}
    union all
    select 'linkage', [year::string, variable, level], [deaths, linked_deaths, linked_share]
    from {{ ref('bi_linkage') }}
)

select *
from expected
full join found using (table_name, row_key)
where
    expected.figures is null or found.figures is null
    or list_bool_or(list_transform(
        list_zip(expected.figures, found.figures),
        lambda pair: pair[1] is distinct from pair[2] and not coalesce(abs(pair[1] - pair[2]) <= 1e-9 * abs(pair[1]), false)
    ))
