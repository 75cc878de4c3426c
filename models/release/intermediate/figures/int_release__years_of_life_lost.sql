-- The years of life lost and their variances, made from rounded counts. One row for each group and cause.
--
-- They rest on the deaths that cost any years, so those deaths must be enough to show.
with counted as (
    select
        lost.*,
        rates.on_deaths,
        rates.on_rate,
        rates.unweighted_deaths / rates.shown as per_shown,
        {{ rounded('lost.costly_deaths', 'rates.linked_key') }} as costly,
        rates.shown as all_shown,
        rules.threshold,
        rates.deaths as new_deaths,
        rates.rate as new_rate
    from {{ ref('int_gaps__years_of_life_lost') }} as lost
    inner join {{ of_shown_weightings(ref('int_release__rates')) }} as rates on lost.rate_row = rates.rate_row
    cross join {{ ref('int_release__settings') }} as rules
),

moved as (
    select
        *,
        case when costly >= threshold and all_shown is not null then least(costly, all_shown) end as shown,
        carried(total, new_deaths / on_deaths, new_deaths, shown) as new_total,
        carried(standardised, new_rate / on_rate, new_rate, shown) as new_standardised
    from counted
)

select
    rate_row,
    lacks_cost and shown is not null as lacks_cost,
    new_total as total,
    new_standardised as standardised,
    carried_variance(total_variance, moved.total, shown * per_shown, new_total, shown) as total_variance,
    carried_variance(crude_variance, moved.total, shown * per_shown, new_total, shown) as crude_variance,
    carried_variance(standardised_variance, moved.standardised, shown * per_shown, new_standardised, shown)
        as standardised_variance,
    carried(total_most, 1, 1, 2) as total_most,
    carried(standardised_most, 1, 1, 2) as standardised_most
from moved
