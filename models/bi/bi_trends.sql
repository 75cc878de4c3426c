-- Whether each level's gap to the reference level widened or narrowed. One row for each design, variable, level and
-- scale.
--
-- The verdict and the slope are those of trend_verdicts, and the two values are those of bi_rates. The limits of the
-- change are recovered from the limits of the two values. A gap that changed direction has widened or narrowed only if
-- the interval of its larger value is wholly beyond the size of the smaller. The release runs this file again, on the
-- released figures.
with gaps as (
    select
        * exclude (ratio, ratio_low, ratio_high),
        unnest(['rate_difference', 'rate_ratio']) as measure,
        unnest([difference, ratio]) as estimate,
        unnest([difference_low, ratio_low]) as low,
        unnest([difference_high, ratio_high]) as high
    from {{ ref('bi_rates') }}
),

sized as (
    select
        *,
        list_transform([estimate, low, high], lambda one: abs(if(measure = 'rate_ratio', ln(nullif(one, 0)), one))) as sizes,
        sizes[1] as size,
        if(low <= if(measure = 'rate_ratio', 1, 0) and high >= if(measure = 'rate_ratio', 1, 0), 0, list_min(sizes)) as least_size
    from gaps
),

trends as (
    select
        scopes.design_label as design,
        verdicts.*
    from {{ ref('trend_verdicts') }} as verdicts
    inner join (select * rename (cohort as last_cohort) from {{ ref('int_bi__ages') }}) as scopes
        using (last_cohort, weighting, age_range, variable)
    where verdicts.sex = 'all'
)

select
    design,
    later.ages,
    variable,
    level,
    later.variable_label,
    later.level_label,
    later.sort_order,
    if(measure = 'rate_ratio', 'relative', 'absolute') as scale,
    case
        when trends.verdict not in ('rose', 'fell') then trends.verdict
        when later.least_size > earlier.size then 'widened'
        when earlier.least_size > later.size then 'narrowed'
        else 'no clear change'
    end as verdict,
    first_cohort as first_year,
    last_cohort as last_year,
    earlier.estimate as first_value,
    later.estimate as last_value,
    case when trends.slope_per_year is not null then round(last_value - first_value, 12) end as change,
    change - sqrt((later.estimate - later.low) ** 2 + (earlier.high - earlier.estimate) ** 2) as change_low,
    change + sqrt((later.high - later.estimate) ** 2 + (earlier.estimate - earlier.low) ** 2) as change_high,
    trends.slope_per_year,
    trends.slope_per_year_low,
    trends.slope_per_year_high,
    trends.slope_cohorts as years_compared,
    false as is_reference,
    later.reference_level,
    later.reference_label,
    earlier.adds_up and later.adds_up as adds_up,
    {{ reliability('least(coalesce(earlier.death_records, 0), coalesce(later.death_records, 0))') }} as reliability,
    nullif(concat_ws(
        '. ',
        case when trends.verdict in ('rose', 'fell') then 'The gap changed direction' end,
        {{ for_readers('trends.note') }},
        case when not (earlier.adds_up and later.adds_up) then 'The levels of this variable don''t add up: see its rates' end
    ), '') as note
from trends
inner join (select * rename (year as first_cohort) from sized) as earlier using (design, variable, level, measure, first_cohort)
inner join (select * rename (year as last_cohort) from sized) as later using (design, variable, level, measure, last_cohort)
order by design, variable, later.sort_order, scale
