-- The groups that have rates, each with its reference level and the caveats that apply to all its figures. One row for
-- each group: a level within a cohort, weighting, sex and age range.
--
-- The release runs this file again, on facts that don't depend on who died.
with groups as (
    select distinct
        group_id,
        cohort,
        weighting,
        sex,
        age_range,
        is_for_life_table,
        variable,
        level,
        level_number,
        cuts_a_cell
    from {{ ref('int_rates__group_person_time') }}
),

described as (
    select
        groups.* exclude (cuts_a_cell),
        weightings.design,
        weightings.is_survey,
        weightings.banding,
        weightings.variance_scale,
        lone.level is not null as is_in_one_cluster,
        bool_or(is_in_one_cluster and groups.level = levels.reference_level)
            over (partition by groups.cohort, groups.weighting, groups.sex, groups.variable) as has_lone_reference,
        -- People's youngest and oldest ages vary by chance, so theirs may fall short by less than a band.
        greatest(covered.first_age, {{ first_age_of('groups.age_range') }}) as covered_from,
        least(covered.end_age, {{ last_age_of('groups.age_range') }} + 1) as covered_to,
        not groups.is_for_life_table
        and least(max(covered_to) over same_total, 96) - covered_to > if(covered_to < {{ oldest_ages() }}, 0, 4) as ends_early,
        ends_early or (not groups.is_for_life_table and covered_from - min(covered_from) over same_total > 4)
            as is_known_of_some,
        not groups.is_for_life_table
        and (covered_from > min(covered_from) over same_total or covered_to < max(covered_to) over same_total) as lacks_ages,
        -- People who are followed past 95 stand for all the oldest ages.
        least(
            if(weightings.design <> 'counts' and covered.end_age > 95, 999, covered.end_age),
            {{ last_age_of('groups.age_range') }} + 1
        ) as known_to,
        case when covered_from < known_to then {{ ages_label('covered_from', 'known_to') }} end as known_ages,
        -- The level missing is of the whole cohort's ages.
        if(groups.level = 'missing', min(known_ages) filter (groups.variable = 'all') over same_total, known_ages) as ages,
        case when count(covered.only_sex) over same_total < count(*) over same_total then covered.only_sex end as known_sex,
        case
            when groups.is_for_life_table or groups.age_range = 'all' or is_known_of_some then null
            when
                greatest(
                    covered_from - {{ first_age_of('groups.age_range') }},
                    least({{ last_age_of('groups.age_range') }} + 1, 96) - covered_to
                ) > if(weightings.design = 'counts', 0, 4)
                then 'Only the ages ' || {{ ages_label('covered_from', 'covered_to') }} || ' of this range are covered'
        end as partial_cover,
        nullif(concat_ws(
            '. ', weightings.caveat,
            case when is_in_one_cluster or has_lone_reference then '{{ one_cluster_note() }}' end,
            case when groups.age_range = 'all' then 'The counts cover only ages ' || weightings.only_ages end,
            case
                when is_known_of_some
                    then
                        'The variable is known only at ages '
                        || {{ ages_label('covered.first_age', 'if(covered.end_age > 95, 999, covered.end_age)') }}
            end,
            case
                when ends_early
                    then 'Standardised rates and SMRs allow for its levels being younger than the cohort in their oldest band'
            end,
            'The variable is known only of ' || known_sex || 's, so use the rows of that sex',
            misses.note
        ), '') as caveat,
        levels.reference_level,
        case when levels.is_ordered then levels.rank end as rank,
        weightings.design = 'census' and groups.cohort in (
            select deaths.cohort from {{ ref('death_cells') }} as deaths
            where deaths.lacks_time and deaths.weighting = 'unweighted'
        ) as has_untimed_deaths,
        case
            when groups.cuts_a_cell then 'The age range cuts a band of the counts: choose one that ends where they do'
            else weightings.note
        end as weight_note
    from groups
    inner join {{ ref('cohort_weightings') }} as weightings
        on groups.cohort = weightings.cohort and groups.weighting = weightings.weighting
    left join {{ ref('covered_ages') }} as covered
        on
            weightings.design = covered.design and groups.cohort = covered.cohort
            and groups.sex = covered.sex and groups.variable = covered.variable
    left join {{ ref('variable_levels') }} as levels
        on
            weightings.design = levels.design and groups.cohort = levels.cohort
            and groups.variable = levels.variable and groups.level = levels.level
    left join {{ ref('int_cells__one_cluster_levels') }} as lone
        on
            groups.cohort = lone.cohort and groups.weighting = lone.weighting and groups.sex = lone.sex
            and groups.variable = lone.variable and groups.level = lone.level
    left join (
        select distinct
            cohort,
            weighting,
            variable,
            note
        from {{ ref('int_rates__weight_misses') }}
    ) as misses on groups.cohort = misses.cohort and groups.weighting = misses.weighting and groups.variable = misses.variable
    window same_total as (partition by groups.cohort, groups.weighting, groups.sex, groups.age_range)
)

select * exclude (covered_from, covered_to, known_to, known_ages, has_lone_reference) from described
