-- The one method, and the ages, of each variable's life expectancy. One row for each design, year, variable and sex.
--
-- Every year of a variable has the same method, which is the first of these that can be had:
--   whole          each group's own life table, if in every year it starts at one age and runs to the end of life
--   subpopulation  the official life table, divided among the groups, if every year has that. It is fitted under the
--                  var weighting, so it is not taken for a variable whose deaths that weight misses
--   partial        the years lived in the widest range of ages that every year's own life table holds
-- If no range is in every year, the one in most years is taken, and the other years have a note.
--
-- The release runs this file again, on facts that don't depend on who died.
with scopes as (
    select * from {{ ref('int_bi__ages') }}
),

-- The two sexes of a follow-up may start or end at different ages.
spans as (
    select
        design,
        cohort,
        variable,
        spans.age_range,
        tables.sex,
        spans.age,
        spans.end_age,
        count(*) over (partition by design, variable, spans.age_range, tables.sex, spans.age, spans.end_age) as years_alike
    from (
        select distinct
            cohort,
            weighting,
            sex,
            variable,
            variable_number
        from {{ ref('int_gaps__life_table_limits') }}
        where sex <> 'all'
    ) as tables
    inner join scopes using (cohort, weighting, variable)
    inner join {{ ref('int_gaps__life_table_spans') }} as spans using (variable_number)
),

usual as (
    select
        *,
        (age, end_age) = arg_max((age, end_age), (years_alike, cohort)) over same_range as is_usual,
        (age, end_age) = arg_max((age, end_age), cohort) over same_range as is_as_latest
    from spans
    window same_range as (partition by design, variable, age_range, sex)
),

ranges as (
    select
        design,
        variable,
        age_range,
        count(*) filter (is_usual) as tables_alike,
        max(end_age - age) filter (is_usual) as width,
        age_range = 'all' and bool_and(is_usual and end_age = 999) as is_whole
    from usual
    group by design, variable, age_range
    qualify row_number() over (
        partition by design, variable order by tables_alike desc, width desc, age_range = 'all' desc, age_range asc
    ) = 1
),

modelled as (
    select
        scopes.design,
        scopes.variable
    from scopes
    left join (
        select distinct
            period,
            breakdown
        from {{ ref('subpopulation_life_tables') }}
        where ex_low is not null
    ) as fitted on scopes.cohort = fitted.period and scopes.variable = fitted.breakdown
    anti join (
        from {{ ref('int_gaps__comparisons') }}
        where is_missed and weighting = (
            select replace(settings.weighting, 'unweighted', 'w_age_eth') from {{ ref('settings') }} as settings
        )
    ) as missed on scopes.variable = missed.variable
    where scopes.design = 'census'
    group by all
    having count(fitted.period) = count(*)
)

select
    whole.design,
    whole.cohort,
    whole.variable,
    whole.sex,
    case
        when modelled.variable is not null and not ranges.is_whole then 'subpopulation'
        when coalesce(own.end_age, whole.end_age) = 999 then 'whole'
        else 'partial'
    end as method,
    coalesce(own.age_range, 'all') as life_range,
    coalesce(own.age, whole.age) as age,
    coalesce(own.end_age, whole.end_age) as end_age,
    method = 'subpopulation' or coalesce(own.is_usual, false) as is_usual,
    whole.is_as_latest as has_latest_ages
from (
    from usual
    where age_range = 'all'
) as whole
inner join ranges using (design, variable)
left join modelled using (design, variable)
left join usual as own
    on
        whole.design = own.design and whole.cohort = own.cohort and whole.variable = own.variable and whole.sex = own.sex
        and ranges.age_range = own.age_range
