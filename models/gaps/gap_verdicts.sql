-- Which gaps in the death rate are clear, allowing for the number of comparisons. One row for each cohort, weighting,
-- sex, age range, variable and level.
--
-- A variable is first tested as a whole, in int_gaps__variable_tests and int_gaps__comparisons. Only if its levels
-- differ is each level compared with the reference. At most all but two of the levels can then equal the reference, so
-- that number multiplies a level's p-value (Shaffer 1986). The far end of a scale is chosen in advance, and needs no
-- allowance. The release runs this file again, on the released figures.
{%- set key = 'cohort, weighting, sex, age_range, variable, level' %}
{%- set figures = "columns('^(reference_level|ages|note|standardised_rate.*|rate_ratio.*|rate_difference.*)$')" %}

with comparisons as (
    select * from {{ ref('int_gaps__comparisons') }}
),

offered as (
    select
        {{ key }},
        {{ figures }},
        'age, sex' as adjusted_for
    from {{ ref('adjusted_rates') }}
    where cause = 'all' and standardised_by = 'sex' and variable <> 'all'
    union all by name
    select
        {{ key }},
        {{ figures }},
        'age' as adjusted_for
    from {{ ref('mortality_rates') }}
    where cause = 'all'
),

-- Where a figure can't be adjusted for sex, that for age alone stands in, unless the mix of sexes moves it.
chosen as (
    select * from offered
    inner join comparisons using ({{ key }})
    qualify row_number() over (
        partition by {{ key }}
        order by
            adjusted_for = 'age' and is_moved_by_sex, rate_ratio is null, standardised_rate is null, adjusted_for = 'age'
    ) = 1
),

tested as (
    select
        *,
        level not in ('all', 'missing', reference_level) as is_compared,
        ln(rate_ratio_high / rate_ratio) as reach,
        -- What the weight's misses could give is no gap.
        greatest(ln(rate_ratio / greatest(weight_bias, 1)), ln(least(weight_bias, 1) / rate_ratio), 0) as distance,
        {{ p_of_interval('distance', 'reach', 'degrees_of_freedom') }} * if(is_far_end, 1, greatest(levels - 2, 1)) as level_p,
        coalesce(
            is_compared and p_value < {{ false_claims() }} and level_p < {{ false_claims() }} and distance > reach
            and linked_deaths / least(rate_ratio, 1) >= {{ fewest_for_a_claim() }},
            false
        ) as is_level_clear
    from chosen
),

-- The highest of many unordered levels is too high by chance. So their log rates are drawn to their mean, by as much
-- of their spread as chance explains (DerSimonian and Laird 1986).
weighed as (
    select
        *,
        case when level not in ('all', 'missing') and standardised_rate_low > 0 then ln(standardised_rate) end as log_rate,
        case when log_rate is not null then (2 * {{ z95() }} / ln(standardised_rate_high / standardised_rate_low)) ** 2 end
            as weight,
        {{ weighted_mean('log_rate', 'weight', 'same_variable') }} as mean_log
    from tested
    window same_variable as (partition by cohort, weighting, sex, age_range, variable)
),

shrunken as (
    select
        *,
        greatest(sum(weight * (log_rate - mean_log) ** 2) over same_variable - count(weight) over same_variable + 1, 0)
        / nullif(sum(weight) over same_variable - sum(weight ** 2) over same_variable / sum(weight) over same_variable, 0)
            as true_variance,
        exp((mean_log - log_rate) / (1 + true_variance * weight)) as shrinking
    from weighed
    window same_variable as (partition by cohort, weighting, sex, age_range, variable)
)

select
    {{ key }},
    reference_level,
    ages,
    adjusted_for,
    linked_deaths,
    standardised_rate,
    standardised_rate_low,
    standardised_rate_high,
    rate_ratio,
    rate_ratio_low,
    rate_ratio_high,
    rate_difference,
    rate_difference_low,
    rate_difference_high,
    case
        when levels > 5 and count(rank) over same_variable = 0 and level <> 'missing'
            then rate_ratio * shrinking / min(shrinking) filter (level = reference_level) over same_variable
    end as shrunken_ratio,
    case
        when level <> 'all' then is_level_clear
        when is_missed then bool_or(is_level_clear) over same_variable
        else coalesce(p_value < {{ false_claims() }}, false)
    end as is_clear,
    case when level = 'all' then p_value end as p_value,
    better_weighting,
    nullif(concat_ws('. ', note, case
        when is_missed and (level = 'all' or weighting = 'unweighted')
            then 'This weighting misses the variable''s actual deaths, so a gap is clear only if the misses can''t explain it'
    end), '') as note
from shrunken
window same_variable as (partition by cohort, weighting, sex, age_range, variable)
order by cohort, weighting, sex, age_range, variable, rank, level
