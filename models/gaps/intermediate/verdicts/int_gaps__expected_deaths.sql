-- Each level's deaths of all causes, beside those expected if its variable made no difference. One row for each group
-- whose level is known and whose deaths are known.
--
-- The expected deaths are those at the pooled rates of the variable's known levels, by age and sex. A variable that is
-- not given for each sex is pooled by age alone.
--
-- A level's deaths vary more than a Poisson count, by the factor `inflation` (Rao and Scott 1981). Levels that share
-- strata or clusters are correlated. The variance of their total shows by how much, and that is folded into each
-- level's own variance, so that the levels can be compared as if they were independent (Firth and de Menezes 2004).
with rates as (
    select * from {{ ref('int_rates__variances') }}
    where cause = 'all' and deaths is not null and person_years > 0
),

variances as (
    select
        own.*,
        coalesce((sum(own.smr_variance) over same_variable - total.smr_variance) / nullif(
            sum(own.deaths) over same_variable ** 2 - sum(own.deaths ** 2) over same_variable, 0
        ), 0) * (own.design <> 'counts')::int as by_pair,
        greatest(
            (own.smr_variance + by_pair * own.deaths ** 2) / own.variance_scale,
            own.deaths * if(own.is_survey, own.likely_weight, 1)
        ) as level_variance
    from rates as own
    left join rates as total on own.total_row = total.rate_row
    where own.variable <> 'all'
    window same_variable as (partition by own.total_row, own.variable)
),

levels as (
    select
        *,
        sum(level_variance) over same_variable / nullif(sum(deaths) over same_variable, 0) as usual_inflation,
        coalesce(level_variance / nullif(deaths, 0), likely_weight) as own_inflation,
        if(linked_deaths < 20, greatest(own_inflation, usual_inflation), own_inflation) as inflation
    from variances
    -- The variance of a level within one cluster is unknown.
    where level <> 'missing' and not is_in_one_cluster
    window same_variable as (partition by total_row, variable)
),

parts as (
    select
        levels.rate_row,
        levels.total_row,
        levels.variable,
        parts.part_row,
        parts.part_total_row,
        bool_and(parts.rate_row is not null and part.is_unknown is not true) over (partition by levels.total_row, levels.variable)
            as is_by_sex
    from levels
    left join {{ ref('int_rates__adjustment_parts') }} as parts on levels.rate_row = parts.rate_row
    left join {{ ref('int_rates__variances') }} as part on parts.part_row = part.rate_row
),

cells as (
    select
        chosen.rate_row,
        cells.person_years * sum(cells.deaths) over same_cell / nullif(sum(cells.person_years) over same_cell, 0) as expected,
        cells.deaths
    from (
        select distinct
            rate_row,
            total_row,
            variable,
            if(is_by_sex, part_row, rate_row) as part_row,
            if(is_by_sex, part_total_row, total_row) as part_total_row
        from parts
    ) as chosen
    inner join {{ ref('int_rates__by_band') }} as cells on chosen.part_row = cells.rate_row
    where cells.person_years > 0
    window same_cell as (partition by chosen.total_row, chosen.variable, chosen.part_total_row, cells.band)
)

select
    levels.rate_row,
    levels.total_row,
    levels.cohort,
    levels.weighting,
    levels.variable,
    levels.rank,
    levels.person_years,
    levels.linked_deaths,
    levels.inflation,
    sum(cells.deaths) as deaths,
    sum(cells.expected) as expected_deaths
from levels
inner join cells on levels.rate_row = cells.rate_row
group by all
having sum(cells.expected) > 0
