-- The recommended life expectancy, and its gap to the reference level. One row for each design, year, variable, level
-- and sex.
--
-- int_bi__life_methods chooses the method and the ages. A gap has an interval where cause_contributions has that same
-- gap. The release runs this file again, on the released figures.
{%- set key = 'cohort, weighting, sex, variable, level' %}

with methods as (
    select
        *,
        {{ ages_label('age', 'end_age') }} as life_ages
    from {{ ref('int_bi__life_methods') }}
    inner join {{ ref('int_bi__ages') }} using (design, cohort, variable)
),

direct as (
    select
        methods.*,
        level,
        verdicts.reference_level,
        lives.partial_life_expectancy as years,
        lives.partial_life_expectancy_low as years_low,
        lives.partial_life_expectancy_high as years_high,
        gaps.gap as own_gap,
        gaps.gap_low,
        gaps.gap_high,
        verdicts.linked_deaths,
        {{ for_readers('lives.note', 'standardised rate|years lost|are early|^The life expectancy is that of') }} as own_note
    from methods
    inner join (select * rename (age_range as life_range) from {{ ref('years_of_life') }}) as lives
        using (cohort, weighting, sex, variable, life_range)
    inner join (select * rename (age_range as life_range) from {{ ref('gap_verdicts') }}) as verdicts
        using ({{ key }}, life_range)
    left join (
        select * rename (ages as life_ages) from {{ ref('cause_contributions') }}
        where cause = 'all'
    ) as gaps using ({{ key }}, life_ages)
    where methods.method <> 'subpopulation' and lives.cause = 'all'
),

modelled as (
    select
        methods.* replace (tables.age as age, 999 as end_age, tables.age || '+' as life_ages),
        tables.level,
        tables.reference_level,
        tables.ex as years,
        tables.ex_low as years_low,
        tables.ex_high as years_high,
        case when tables.ex is not null then fits.fewest_deaths end as linked_deaths,
        {{ for_readers('tables.note', 'for a share') }} as own_note,
        compared.level is null as is_regrouped
    from methods
    inner join {{ ref('subpopulation_life_tables') }} as tables
        on methods.cohort = tables.period and methods.sex = tables.sex and methods.variable = tables.breakdown
    inner join {{ ref('int_life_tables__subpopulation_fits') }} as fits
        on
            tables.period = fits.period and tables.sex = fits.sex and tables.breakdown = fits.breakdown
            and tables.level = fits.level and tables.age = fits.age
    left join {{ ref('variable_levels') }} as compared
        on
            methods.design = compared.design and methods.cohort = compared.cohort and methods.variable = compared.variable
            and tables.level = compared.level
    where methods.method = 'subpopulation'
    qualify tables.age = min(tables.age) over (partition by tables.period, tables.sex, tables.breakdown)
),

lives as (
    select
        *,
        max(years) filter (level = reference_level) over same_variable as reference_years,
        bool_or(is_regrouped) over same_variable as has_joined_levels
    from (
        select * from direct
        union all by name
        select * from modelled
    ) as both_methods
    window same_variable as (partition by design, cohort, sex, variable)
),

sums as (
    select distinct
        design,
        year,
        variable,
        sum_note
    from {{ ref('int_bi__rates') }}
    where part = 'by sex'
)

select
    lives.design_label as design,
    lives.cohort as year,
    lives.life_ages as ages,
    lives.variable,
    lives.level,
    levels.variable_label,
    levels.level_label,
    levels.sort_order,
    lives.sex,
    sexes.level_label as sex_label,
    lives.years,
    lives.years_low,
    lives.years_high,
    lives.age as from_age,
    nullif(lives.end_age, 999) - 1 as to_age,
    case
        when lives.variable <> 'all' then coalesce(lives.own_gap, round(lives.years - lives.reference_years, 12))
    end as gap,
    lives.gap_low,
    lives.gap_high,
    case lives.method
        when 'whole' then 'The group''s own life table'
        when 'partial' then 'Partial life expectancy, from the group''s own life table'
        else 'The official life table, divided among the groups'
    end as method,
    coalesce(lives.level = lives.reference_level and lives.variable <> 'all', false) as is_reference,
    lives.reference_level,
    reference.level_label as reference_label,
    sums.sum_note is null as adds_up,
    {{ reliability('lives.linked_deaths') }} as reliability,
    nullif(concat_ws(
        '. ',
        case
            when lives.method = 'partial'
                then 'It counts only the ' || (lives.end_age - lives.age) || ' years of life at ages ' || lives.life_ages
        end,
        case when lives.has_joined_levels then 'This method joins some of the groups that the death rates have' end,
        lives.own_note,
        case when not lives.is_usual then 'This year covers other ages than the rest, so don''t compare them' end,
        case when lives.method <> 'subpopulation' then lives.caveat end,
        sums.sum_note
    ), '') as note
from lives
inner join {{ ref('bi_levels') }} as levels on lives.variable = levels.variable and lives.level = levels.level
left join {{ ref('bi_levels') }} as reference on lives.variable = reference.variable and lives.reference_level = reference.level
left join {{ ref('int_bi__labels') }} as sexes on sexes.variable = 'sex' and lives.sex = sexes.level
left join sums on lives.design_label = sums.design and lives.cohort = sums.year and lives.variable = sums.variable
order by lives.design_label, lives.variable, lives.cohort, lives.sex, levels.sort_order
