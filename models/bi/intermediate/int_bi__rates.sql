-- The recommended rates, with their labels. One row for each design, year, variable and level: in all, for each sex,
-- and for each broad cause.
--
-- Rates of all causes are those of gap_verdicts. A cause's rate is adjusted for sex if that of all causes is, and if it
-- can be. It has no verdict in main, so its p-value is multiplied here by the number of such ratios in its design and
-- year (Bonferroni). The release runs this file again, on the released figures.
{%- set key = 'cohort, weighting, sex, age_range, variable, level' %}
{%- set figures = "columns('^(reference_level|note|standardised_rate.*|rate_ratio.*|rate_difference.*)$')" %}

with scopes as (
    select * from {{ ref('int_bi__ages') }}
),

labels as (
    select * from {{ ref('int_bi__labels') }}
),

plain as (
    select * from {{ ref('mortality_rates') }}
    where cause = 'all' or (sex = 'all' and (cause = 'missing' or cause in (select broad_cause from {{ ref('stg_causes') }})))
),

verdicts as (
    select * from {{ ref('gap_verdicts') }}
    semi join scopes using (cohort, weighting, age_range, variable)
),

of_causes as (
    select
        {{ key }},
        cause,
        {{ figures }},
        'age, sex' as adjusted_for
    from {{ ref('adjusted_rates') }}
    semi join (
        from verdicts
        where adjusted_for <> 'age'
    ) as adjusted using ({{ key }})
    where cause <> 'all' and sex = 'all' and standardised_by = 'sex'
    qualify count(standardised_rate) over (partition by cohort, weighting, variable, cause) > 0
    union all by name
    select
        {{ key }},
        cause,
        {{ figures }},
        'age' as adjusted_for
    from plain
    semi join verdicts using ({{ key }})
    where cause <> 'all'
),

figures as (
    select
        *,
        'all' as cause
    from verdicts
    union all by name
    select * from of_causes
    qualify row_number() over (partition by {{ key }}, cause order by adjusted_for = 'age') = 1
),

counted as (
    select
        figures.* exclude (ages, linked_deaths),
        scopes.* exclude (cohort, weighting, age_range, variable),
        plain.deaths,
        plain.person_years,
        records.deaths as death_records,
        case when cause <> 'all' then 'by cause' when sex <> 'all' then 'by sex' else 'in all' end as part,
        max(plain.deaths) filter (level = 'all' and sex = 'all' and cause = 'all') over same_variable as total_deaths,
        max(records.deaths) filter (level = 'all' and sex = 'all' and cause = 'all') over same_variable as total_records,
        coalesce(bool_or(figures.is_clear) filter (level = 'all') over (partition by design, cohort, variable, sex, cause), false)
            as variable_differs
    from figures
    inner join scopes using (cohort, weighting, age_range, variable)
    inner join plain using ({{ key }}, cause)
    left join (select * rename (weighting as weighting_of_records) from plain) as records
        using (cohort, weighting_of_records, sex, age_range, variable, level, cause)
    window same_variable as (partition by design, cohort, variable)
    qualify level <> 'all' or variable = 'all'
),

judged as (
    select
        counted.*,
        years.rounding_slack * coalesce(total_deaths / nullif(total_records, 0), 1) as slack,
        {{ why_no_sum('deaths', 'total_deaths', 'same_part', 'slack') }} as sum_note,
        level not in ('all', 'missing', reference_level) and rate_ratio > 0 as is_compared,
        count(*) filter (is_compared) over (partition by design, cohort, part) as comparisons,
        case when is_compared then abs(ln(rate_ratio)) end as distance,
        case when is_compared then ln(rate_ratio_high / rate_ratio) end as reach,
        {{ p_of_interval('distance', 'reach', 'counted.degrees_of_freedom') }} * comparisons < {{ false_claims() }}
        and distance > reach and death_records / least(rate_ratio, 1) >= {{ fewest_for_a_claim() }} and not is_missed
            as is_cause_clear
    from counted
    inner join {{ ref('int_bi__years') }} as years using (design, cohort)
    window same_part as (partition by design, cohort, variable, part)
)

select
    judged.part,
    judged.design_label as design,
    judged.cohort as year,
    if(judged.level = 'missing', judged.ages_of_everyone, judged.ages) as ages,
    judged.variable,
    judged.level,
    levels.variable_label,
    levels.level_label,
    levels.sort_order,
    judged.sex,
    sexes.level_label as sex_label,
    judged.cause,
    causes.level_label as cause_label,
    judged.deaths,
    judged.person_years,
    judged.standardised_rate as rate,
    judged.standardised_rate_low as rate_low,
    judged.standardised_rate_high as rate_high,
    judged.rate_ratio as ratio,
    judged.rate_ratio_low as ratio_low,
    judged.rate_ratio_high as ratio_high,
    judged.rate_difference as difference,
    judged.rate_difference_low as difference_low,
    judged.rate_difference_high as difference_high,
    coalesce(judged.is_clear, judged.is_cause_clear, false) as is_clear,
    judged.variable_differs,
    judged.shrunken_ratio,
    judged.adjusted_for,
    coalesce(judged.level = judged.reference_level and judged.variable <> 'all', false) as is_reference,
    judged.reference_level,
    reference.level_label as reference_label,
    judged.sum_note is null as adds_up,
    judged.sum_note,
    judged.death_records,
    {{ reliability('judged.death_records') }} as reliability,
    nullif(concat_ws(
        '. ',
        {{ for_readers('judged.note') }},
        case when judged.level = 'missing' then 'These people have no known group, so their gap is not tested' end,
        judged.ages_note,
        judged.caveat,
        judged.sum_note
    ), '') as note
from judged
inner join {{ ref('bi_levels') }} as levels on judged.variable = levels.variable and judged.level = levels.level
left join {{ ref('bi_levels') }} as reference on judged.variable = reference.variable and judged.reference_level = reference.level
left join labels as sexes on sexes.variable = 'sex' and judged.sex = sexes.level
left join labels as causes on causes.variable = 'cause' and judged.cause = causes.level
