-- The change in each figure from the first cohort that has its row to the last. Cohorts are taken as independent, and the
-- limits of a change come from those of its two ends (MOVER), so they keep any skew.
-- The release runs this file again, on the released figures.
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

covered as (
    select * from {{ ref('trend_cohorts') }}
),

-- A census and a follow-up file are both unweighted. Of a row that both have, the one with more cohorts is taken.
designs as (
    select
        {{ key }},
        covered.design,
        min(cohort) as first_cohort,
        max(cohort) as last_cohort,
        count(*) over (partition by {{ key }}) > 1 as has_rival
    from figures
    inner join covered using (cohort, weighting, sex, age_range)
    group by {{ key }}, covered.design
    having count(*) > 1
    qualify row_number() over (partition by {{ key }} order by count(*) desc, covered.design asc) = 1
),

ends as (
    select * from figures
    inner join covered using (cohort, weighting, sex, age_range)
),

compared as (
    select
        designs.*,
        last_cohort - first_cohort as years,
        case
            when earlier.compared_ages <> later.compared_ages
                then
                    'Not compared, since the cohorts cover different ages: '
                    || {{ ages_label('earlier.covered_from', 'earlier.last_end') }} || ' and '
                    || {{ ages_label('later.covered_from', 'later.last_end') }} || '. Use an age range that both hold whole'
            when coalesce(earlier.only_sex, '') <> coalesce(later.only_sex, '')
                then 'Not compared, since one of the cohorts lacks a sex'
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
        later.middle_year - earlier.middle_year as years_between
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
        case when has_rival then 'It is of the ' || design || ' input, and not the other that is unweighted' end
    ), '')) as note
from compared
order by {{ key }}
