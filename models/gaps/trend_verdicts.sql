-- Which trends in the figures of gap_verdicts are clear, allowing for the number of comparisons. One row for each
-- weighting, sex, age range, variable, level and measure.
--
-- A slope's p-value is multiplied by the number of trends that could have been picked (Bonferroni), so a level may be
-- chosen after its figures are seen. The variables share the allowance equally, and so do a gap's two measures. Within
-- a variable, the far end of a scale has half of it.
--
-- A clear slope is still not claimed if something else that changed could explain it. The release runs this file again,
-- on the released figures.
{%- set scope = 'weighting, sex, age_range' %}

with trends as (
    select * from {{ ref('int_gaps__trends') }}
    where source = 'verdicts' and level <> 'missing' and (measure = 'standardised_rate' or level <> reference_level)
),

facts as (
    select
        weighting,
        variable,
        level,
        bool_or(is_far_end) as is_far_end,
        min(degrees_of_freedom) as freedom,
        min(better_weighting) as better_weighting
    from {{ ref('int_gaps__comparisons') }}
    group by all
),

counted as (
    select
        trends.*,
        facts.freedom,
        facts.better_weighting,
        last_cohort - first_cohort as span,
        greatest(count(distinct variable) filter (variable <> 'all') over (partition by weighting, design), 1) as variables,
        count(*) filter (level <> 'all') over same_variable as levels,
        case
            when level = 'all' then 1
            when levels = 1 or not coalesce(bool_or(facts.is_far_end) over same_variable, false) then levels
            when facts.is_far_end then 2
            else 2 * (levels - 1)
        end * if(measure = 'standardised_rate', 1, 2) * variables as comparisons,
        -- The level's own rate, in the measure's unit.
        case
            when measure = 'rate_difference'
                then max(greatest(first_value, last_value)) filter (measure = 'standardised_rate') over same_level
            else greatest(first_value, last_value)
        end as size
    from trends
    inner join facts using (weighting, variable, level)
    window
        same_variable as (partition by {{ scope }}, variable, measure),
        same_level as (partition by {{ scope }}, variable, level)
),

tested as (
    select
        *,
        sign(slope_per_year) as way,
        abs(slope_per_year - if(way > 0, slope_per_year_low, slope_per_year_high)) as reach,
        coalesce(
            {{ p_of_interval('slope_per_year', 'reach', 'freedom') }} * comparisons < {{ false_claims() }}
            and abs(slope_per_year) > reach and way = sign(last_value - first_value),
            false
        ) as is_beyond_chance,
        (abs(slope_per_year) - reach) * span as least_change,
        -- Those who newly lack a level, or have a new one, may all be from one group, and die at twice its rate.
        case
            when least_change <= size * ln(1 + moved_share) then 'A change in the share whose level is missing'
            when least_change <= size * ln(1 + recoded_share) then 'A change in the variable''s levels'
            when least_change <= size * moved_bias then 'A change in how well the weight meets the actual deaths'
            when sex = 'all' and measure <> 'rate_ratio' and least_change <= abs(last_value) * moved_male_share
                then 'A change in the cohort''s share of men'
        end as explanation,
        if(measure = 'rate_ratio', 1, 0) as no_gap
    from counted
)

select
    {{ scope }},
    variable,
    level,
    measure,
    first_cohort,
    last_cohort,
    cast(slope_cohorts as int) as slope_cohorts,
    slope_per_year,
    slope_per_year_low,
    slope_per_year_high,
    case
        when slope_per_year is null then 'not comparable'
        when not is_beyond_chance then 'no clear change'
        when explanation is not null then 'not comparable'
        when measure = 'standardised_rate' or (first_value - no_gap) * (last_value - no_gap) <= 0 then if(way > 0, 'rose', 'fell')
        else if(way * (last_value - no_gap) > 0, 'widened', 'narrowed')
    end as verdict,
    better_weighting,
    nullif(concat_ws('. ', case when is_beyond_chance then explanation || ' could explain the trend' end, note), '') as note
from tested
order by {{ scope }}, variable, level, measure
