-- The change in each figure from its first cohort to its last, and its slope over all comparable cohorts. One row for
-- each source, weighting, sex, age range, cause, variable, level and measure.
--
-- Cohorts are taken as independent. The slope is by least squares, with each cohort weighted by the precision of its
-- figure. The limits of a change or a slope come from the limits of its cohorts (the method of variance estimates
-- recovery), so they keep any skew. The release runs this file again, on the released figures.
{%- set key = 'source, weighting, sex, age_range, cause, variable, level, measure' %}

-- A verdict is on the comparable cohorts alone, if there are any.
with ends as materialized (
    select
        figures.*,
        shares.* exclude (cohort, weighting, sex, age_range, variable, level),
        count(*) over series as all_cohorts
    from {{ ref('int_gaps__trend_figures') }} as figures
    left join {{ ref('int_gaps__level_shares') }} as shares
        on
            figures.cohort = shares.cohort and figures.weighting = shares.weighting and figures.sex = shares.sex
            and figures.age_range = shares.age_range and figures.covered_variable = shares.variable
            and figures.level = shares.level
    window
        series as (
            partition by
                source, figures.weighting, figures.sex, figures.age_range, cause, figures.variable, figures.level, measure, design
        )
    qualify source = 'rates' or is_in_slope or not bool_or(is_in_slope) over series
),

weighed as (
    select
        *,
        -- If some cohort's precision is unknown, all weigh the same.
        if(bool_and(coalesce(high - low > 1e-12, false)) over series, 1 / (high - low) ** 2, 1) as weight
    from ends
    where is_in_slope
    window series as (partition by {{ key }}, design)
),

centred as (
    select
        *,
        estimate - low as below,
        high - estimate as above,
        cohort - {{ weighted_mean('cohort', 'weight', 'series') }} as from_middle
    from weighed
    window series as (partition by {{ key }}, design)
),

slopes as (
    select
        {{ key }},
        design,
        count(*) as slope_cohorts,
        min(cohort) as slope_first_cohort,
        max(cohort) as slope_last_cohort,
        sum(weight * from_middle ** 2) as spread,
        sum(weight * from_middle * estimate) / spread as slope_per_year,
        slope_per_year - sqrt({{ whole_sum('(weight * from_middle * if(from_middle > 0, below, above)) ** 2') }}) / spread
            as slope_per_year_low,
        slope_per_year + sqrt({{ whole_sum('(weight * from_middle * if(from_middle > 0, above, below)) ** 2') }}) / spread
            as slope_per_year_high,
        -- What else changed between those cohorts.
        greatest(max(missing_share) - min(missing_share), max(missing_share_of_deaths) - min(missing_share_of_deaths))
        / nullif(max(least(own_share, reference_share)), 0) as moved_share,
        -- A new level may have been taken out of either group, as far as that group shrank.
        case when min(known_levels) <> max(known_levels) then greatest(
            {%- for share in ['own_share', 'reference_share'] %}
            least(max(unshared_share), arg_min({{ share }}, unshared_share) - arg_max({{ share }}, unshared_share))
            / nullif(max({{ share }}), 0),
            {%- endfor %}
            0
        ) end as recoded_share,
        max(male_share) - min(male_share) as moved_male_share,
        max(weight_bias) / nullif(min(weight_bias), 0) - 1 as moved_bias
    from centred
    group by {{ key }}, design
),

-- A census and a follow-up file are both unweighted. Of a row that both have, the one with more cohorts is taken.
designs as (
    select
        {{ key }},
        design,
        max(all_cohorts) as cohorts,
        min(cohort) as first_cohort,
        max(cohort) as last_cohort,
        min(missing_share) as least_missing,
        max(missing_share) as most_missing,
        arg_min(cohort, (missing_share, cohort)) filter (missing_share is not null) as least_cohort,
        arg_max(cohort, (missing_share, cohort)) filter (missing_share is not null) as most_cohort,
        count(*) over (partition by {{ key }}) > 1 as has_rival
    from ends
    group by {{ key }}, design
    having count(*) > 1
    qualify row_number() over (partition by {{ key }} order by count(*) desc, design asc) = 1
),

compared as (
    select
        designs.*,
        slopes.* exclude ({{ key }}, design),
        earlier.estimate as first_value,
        later.estimate as last_value,
        later.reference_level,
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
            when earlier.adjusted_for <> later.adjusted_for then 'Not compared, since only one of the cohorts is adjusted for sex'
            when later.estimate - earlier.estimate is null then 'The first or the last cohort has no such figure'
        end as refusal,
        case when refusal is null then later.estimate - earlier.estimate end as change,
        sqrt((later.estimate - later.low) ** 2 + (earlier.high - earlier.estimate) ** 2) as reach_down,
        sqrt((later.high - later.estimate) ** 2 + (earlier.estimate - earlier.low) ** 2) as reach_up,
        later.middle_year - earlier.middle_year as years_between,
        earlier.known_levels <> later.known_levels as has_other_levels,
        earlier.covered_from <> later.covered_from or least(earlier.last_end, 96) <> least(later.last_end, 96) as has_other_ages,
        case
            when slopes.slope_cohorts < designs.cohorts
                then
                    'The slope is that of the ' || slopes.slope_cohorts || ' cohorts from ' || slopes.slope_first_cohort || ' to '
                    || slopes.slope_last_cohort || ' that can be compared'
        end as slope_note,
        earlier.caveats as first_caveats,
        later.caveats as last_caveats
    from designs
    inner join (select * rename (cohort as first_cohort) from ends) as earlier using ({{ key }}, design, first_cohort)
    inner join (select * rename (cohort as last_cohort) from ends) as later using ({{ key }}, design, last_cohort)
    left join slopes using ({{ key }}, design)
    cross join {{ ref('settings') }} as settings
)

select
    compared.* exclude (first_caveats, last_caveats),
    change - reach_down as change_low,
    change + reach_up as change_high,
    change / years as change_per_year,
    change_low / years as change_per_year_low,
    change_high / years as change_per_year_high,
    coalesce(refusal || coalesce('. ' || slope_note, ''), nullif(concat_ws(
        '. ',
        slope_note,
        case
            when most_missing - least_missing >= 0.02 and level <> 'missing'
                then
                    'The share of people whose level is missing went from ' || array_to_string(list_transform(
                        list_sort([(least_cohort, least_missing), (most_cohort, most_missing)]),
                        lambda one: round(100 * one[2])::int || '% in ' || one[1]
                    ), ' to ') || ', which can make or hide a trend'
        end,
        case when reach_down + reach_up is null then '{{ unbounded_change() }}' end,
        case
            when abs(years_between - years) > years / 10
                then 'The middles of the two follow-ups are ' || round(years_between, 1) || ' years apart, and not ' || years
        end,
        case when has_rival then 'It is of the ' || design || ' input, and not the other that is unweighted' end,
        case
            when has_other_levels
                then 'The first and last cohorts have different levels of the variable, so a level may not mean the same in both'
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
