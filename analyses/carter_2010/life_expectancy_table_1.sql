-- Life expectancy at birth in each sub-population, with a column for each sex and period.
pivot (
    select
        breakdown,
        level,
        sex,
        period,
        round(ex, 1) as ex
    from {{ ref('subpopulation_life_tables') }}
    where age = 0
) on sex, period using max(ex)
order by breakdown, level
