-- The share of deaths that were linked to a census record. One row for each year, and each variable and level of the
-- death record.
--
-- The figures are those of linkage_rates. The release runs this file again, on the released figures.
with totals as (
    select
        *,
        max(actual_deaths) filter (variable = 'all') over (partition by cohort) as total_deaths
    from {{ ref('linkage_rates') }}
),

shares as (
    select
        totals.*,
        years.design_label,
        years.max_age,
        years.max_age < max(years.max_age) over () as lacks_ages,
        {{ why_no_sum('actual_deaths', 'total_deaths', 'same_variable', 'years.rounding_slack') }} as sum_note
    from totals
    inner join {{ ref('int_bi__years') }} as years on totals.cohort = years.cohort and years.design = 'census'
    window same_variable as (partition by totals.cohort, totals.variable)
)

select
    shares.design_label as design,
    shares.cohort as year,
    if(shares.max_age < 999, '0-' || shares.max_age, 'all') as ages,
    variable,
    level,
    levels.variable_label,
    levels.level_label,
    levels.sort_order,
    shares.actual_deaths as deaths,
    shares.linked_deaths,
    shares.linked_share,
    false as is_reference,
    shares.sum_note is null as adds_up,
    {{ reliability('shares.actual_deaths') }} as reliability,
    nullif(concat_ws(
        '. ',
        case when shares.linked_share is null then 'Suppressed: its deaths are too few, or would give others away' end,
        case when shares.lacks_ages then 'Another year has older people too, so compare the years within an age group' end,
        shares.sum_note
    ), '') as note
from shares
inner join {{ ref('bi_levels') }} as levels using (variable, level)
order by shares.cohort, variable, levels.sort_order
