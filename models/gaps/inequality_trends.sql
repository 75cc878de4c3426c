-- The change in each figure, from the first cohort that has it to the last. One row for each weighting, sex, age range,
-- cause, variable, level and measure.
--
-- Cohorts are taken as independent. The limits of a change come from the limits of its two ends (the method of variance
-- estimates recovery), so they keep any skew. The release runs this file again, on the released figures.
{%- set key = 'weighting, sex, age_range, cause, variable, level, measure' %}

with figures as (
    {%- for measure in ['crude_rate', 'standardised_rate', 'rate_ratio', 'rate_difference'] %}
    select
        cohort,
        weighting,
        sex,
        age_range,
        cause,
        variable,
        level,
        '{{ measure }}' as measure,
        reference_level,
        {{ measure }} as estimate,
        {{ measure }}_low as low,
        {{ measure }}_high as high
    from {{ ref('mortality_rates') }}
    {%- if measure.startswith('rate') %}
    where level <> 'all'
    {%- endif %}
    union all
    {%- endfor %}
    select
        cohort,
        weighting,
        sex,
        age_range,
        cause,
        variable,
        'all' as level,
        if(method = 'linear', '', method || '_') || unnest(['sii', 'rii']) as measure,
        null as reference_level,
        unnest([sii, rii]) as estimate,
        unnest([sii_low, rii_low]) as low,
        unnest([sii_high, rii_high]) as high
    from {{ ref('inequality_indices') }}
),

known_levels as (
    select
        cohort,
        weighting,
        variable,
        list(distinct level order by level) filter (level not in ('all', 'missing')) as known_levels
    from {{ ref('mortality_rates') }}
    group by all
),

-- A variable's total rate is the cohort's.
ends as (
    select
        figures.*,
        covered.* exclude (cohort, weighting, sex, age_range, variable, level),
        known.known_levels
    from figures
    inner join {{ ref('int_gaps__trend_conditions') }} as covered
        on
            figures.cohort = covered.cohort and figures.weighting = covered.weighting and figures.sex = covered.sex
            and figures.age_range = covered.age_range and figures.level = covered.level
            and if(figures.level = 'all' and figures.measure like '%rate', 'all', figures.variable) = covered.variable
    left join known_levels as known
        on figures.cohort = known.cohort and figures.weighting = known.weighting and covered.variable = known.variable
),

-- A census and a follow-up file are both unweighted. Of a row that both have, the one with more cohorts is taken.
designs as (
    select
        {{ key }},
        design,
        min(cohort) as first_cohort,
        max(cohort) as last_cohort,
        count(*) over (partition by {{ key }}) > 1 as has_rival
    from ends
    group by {{ key }}, design
    having count(*) > 1
    qualify row_number() over (partition by {{ key }} order by count(*) desc, design asc) = 1
),

compared as (
    select
        designs.*,
        last_cohort - first_cohort as years,
        case
            when (earlier.known_levels is null) <> (later.known_levels is null)
                then 'Not compared, since one of the cohorts lacks this variable'
            when earlier.compared_ages <> later.compared_ages
                then
                    'Not compared, since the cohorts cover different ages: '
                    || {{ ages_label('earlier.covered_from', 'earlier.last_end') }} || ' and '
                    || {{ ages_label('later.covered_from', 'later.last_end') }} || '. Use an age range that both hold whole'
            when coalesce(earlier.only_sex, '') <> coalesce(later.only_sex, '')
                then 'Not compared, since one of the cohorts lacks a sex, or knows the variable of only one'
            when earlier.bands <> later.bands and measure <> 'crude_rate'
                then 'Not compared, since the counts are standardised in different age bands'
            when settings.standard_population = 'cohort' and measure <> 'crude_rate'
                then 'Not compared, since each cohort is its own standard population'
            when measure like 'rate%' and earlier.reference_level <> later.reference_level
                then 'Not compared, since the cohorts have different reference levels'
            when later.estimate - earlier.estimate is null then 'The first or the last cohort has no such figure'
        end as refusal,
        case when refusal is null then later.estimate - earlier.estimate end as change,
        sqrt((later.estimate - later.low) ** 2 + (earlier.high - earlier.estimate) ** 2) as reach_down,
        sqrt((later.high - later.estimate) ** 2 + (earlier.estimate - earlier.low) ** 2) as reach_up,
        later.middle_year - earlier.middle_year as years_between,
        earlier.known_levels <> later.known_levels as has_other_levels,
        earlier.covered_from <> later.covered_from or least(earlier.last_end, 96) <> least(later.last_end, 96) as has_other_ages,
        earlier.caveats as first_caveats,
        later.caveats as last_caveats
    from designs
    inner join (select * rename (cohort as first_cohort) from ends) as earlier using ({{ key }}, first_cohort)
    inner join (select * rename (cohort as last_cohort) from ends) as later using ({{ key }}, last_cohort)
    cross join {{ ref('settings') }} as settings
)

select
    {{ key }},
    first_cohort,
    last_cohort,
    change,
    change - reach_down as change_low,
    change + reach_up as change_high,
    change / years as change_per_year,
    change_low / years as change_per_year_low,
    change_high / years as change_per_year_high,
    coalesce(refusal, nullif(concat_ws(
        '. ',
        case when reach_down + reach_up is null then '{{ unbounded_change() }}' end,
        case
            when abs(years_between - years) > years / 10
                then 'The middles of the two follow-ups are ' || round(years_between, 1) || ' years apart, and not ' || years
        end,
        case when has_rival then 'It is of the ' || design || ' input, and not the other that is unweighted' end,
        case
            when has_other_levels
                then 'The two cohorts have different levels of the variable, so a level may not mean the same in both'
        end,
        case when has_other_ages then 'The youngest or the oldest ages of the two cohorts differ, by under five years' end,
        -- A caveat of one cohort alone names it.
        nullif(array_to_string(
            list_transform(first_caveats, lambda one: one || if(list_has(last_caveats, one), '', ' (' || first_cohort || ')'))
            || list_transform(
                list_filter(last_caveats, lambda one: not list_has(first_caveats, one)),
                lambda one: one || ' (' || last_cohort || ')'
            ),
            '. '
        ), '')
    ), '')) as note
from compared
order by {{ key }}
