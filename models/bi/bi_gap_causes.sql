-- The years of each level's gap in life expectancy that each broad cause makes. One row for each design, year,
-- variable, level, sex and cause.
--
-- The figures are those of cause_contributions, with the sign turned round. They are of a whole life table, so a year
-- is left out if its table covers other ages than the latest year's. The release runs this file again, on the released
-- figures.
with causes as (
    select
        scopes.design_label,
        scopes.caveat,
        case
            when methods.method = 'subpopulation'
                then
                    'The gap in bi.life_expectancy differs, since it comes from the official life table, '
                    || 'and may have another reference group'
            when methods.life_range <> 'all' then 'The gap in bi.life_expectancy differs, since it covers fewer ages'
        end as method_note,
        parts.*,
        records.deaths as death_records,
        case
            when bool_or(parts.contribution is null) over same_gap then 'Some causes of this gap are blank, so don''t add them up'
            -- A released figure is cut to about a sixth of the width of its interval.
            when
                abs(sum(parts.contribution) over same_gap - parts.gap)
                > sum(parts.contribution_high - parts.contribution_low) over same_gap
                * if(years.rounding_slack > 0, 0.2, 1e-6) + 1e-9
                then 'These causes don''t add up to the whole gap, so their shares don''t add up to 1'
        end as sum_note
    from {{ ref('cause_contributions') }} as parts
    inner join {{ ref('int_bi__ages') }} as scopes using (cohort, weighting, variable)
    inner join {{ ref('int_bi__life_methods') }} as methods using (design, cohort, variable, sex)
    inner join {{ ref('int_bi__years') }} as years using (design, cohort)
    left join {{ ref('mortality_rates') }} as records
        on
            parts.cohort = records.cohort and scopes.weighting_of_records = records.weighting and parts.sex = records.sex
            and parts.variable = records.variable and parts.level = records.level and parts.cause = records.cause
            and records.age_range = 'all'
    where
        methods.has_latest_ages and (parts.cause = 'missing' or parts.cause in (select broad_cause from {{ ref('stg_causes') }}))
    window same_gap as (partition by design, parts.cohort, parts.sex, parts.variable, parts.level)
),

sums as (
    select distinct
        design,
        year,
        variable,
        sum_note
    from {{ ref('int_bi__rates') }}
    where part = 'by sex'
)

select
    causes.design_label as design,
    causes.cohort as year,
    causes.ages,
    causes.variable,
    causes.level,
    levels.variable_label,
    levels.level_label,
    levels.sort_order,
    causes.sex,
    sexes.level_label as sex_label,
    causes.cause,
    names.level_label as cause_label,
    0 - causes.contribution as years_lost,
    0 - causes.contribution_high as years_lost_low,
    0 - causes.contribution_low as years_lost_high,
    causes.contribution / nullif(causes.gap, 0) as share,
    0 - causes.gap as total_years_lost,
    0 - causes.gap_high as total_years_lost_low,
    0 - causes.gap_low as total_years_lost_high,
    false as is_reference,
    causes.reference_level,
    reference.level_label as reference_label,
    coalesce(causes.sum_note, sums.sum_note) is null as adds_up,
    {{ reliability('causes.death_records') }} as reliability,
    nullif(concat_ws(
        '. ',
        {{ for_readers('causes.note') }},
        case when causes.gap_low <= 0 and causes.gap_high >= 0 then 'The whole gap could be 0, so its shares mean little' end,
        causes.method_note,
        causes.caveat,
        coalesce(causes.sum_note, sums.sum_note)
    ), '') as note
from causes
inner join {{ ref('bi_levels') }} as levels on causes.variable = levels.variable and causes.level = levels.level
left join {{ ref('bi_levels') }} as reference on causes.variable = reference.variable and causes.reference_level = reference.level
left join {{ ref('int_bi__labels') }} as sexes on sexes.variable = 'sex' and causes.sex = sexes.level
left join {{ ref('int_bi__labels') }} as names on names.variable = 'cause' and causes.cause = names.level
left join sums on causes.design_label = sums.design and causes.cohort = sums.year and causes.variable = sums.variable
order by causes.design_label, causes.cohort, causes.variable, levels.sort_order, causes.sex, causes.cause
