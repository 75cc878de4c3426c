-- Each series, with its reference level and the caveats that hold for all its figures.
with series as (
    select distinct
        series,
        cohort,
        weighting,
        sex,
        age_range,
        variable,
        level,
        level_number,
        cuts_a_cell
    from {{ ref('rate_person_time') }}
),

described as (
    select
        series.* exclude (cuts_a_cell),
        weightings.design,
        weightings.banding,
        weightings.variance_scale,
        lone.level is not null as is_in_one_cluster,
        bool_or(is_in_one_cluster and series.level = levels.reference_level)
            over (partition by series.cohort, series.weighting, series.sex, series.variable) as has_lone_reference,
        -- People's youngest and oldest ages vary by chance, so theirs may fall short by less than a band.
        greatest(covered.first_age, {{ first_age_of('series.age_range') }}) as covered_from,
        least(covered.end_age, {{ last_age_of('series.age_range') }} + 1) as covered_to,
        series.age_range <> 'life_table'
        and least(max(covered_to) over same_total, 96) - covered_to > if(covered_to < {{ oldest_ages() }}, 0, 4) as ends_early,
        ends_early or (series.age_range <> 'life_table' and covered_from - min(covered_from) over same_total > 4)
            as is_known_of_some,
        case when count(covered.only_sex) over same_total < count(*) over same_total then covered.only_sex end as known_sex,
        case
            when series.age_range in ('all', 'life_table') or is_known_of_some then null
            when
                greatest(
                    covered_from - {{ first_age_of('series.age_range') }},
                    least({{ last_age_of('series.age_range') }} + 1, 96) - covered_to
                ) > if(weightings.design = 'counts', 0, 4)
                then 'Only the ages ' || {{ ages_label('covered_from', 'covered_to') }} || ' of this range are covered'
        end as partial_cover,
        nullif(concat_ws(
            '. ', weightings.caveat,
            case when is_in_one_cluster or has_lone_reference then '{{ one_cluster_note() }}' end,
            case when series.age_range = 'all' then 'The counts cover only ages ' || weightings.only_ages end,
            case
                when is_known_of_some
                    then
                        'The variable is known only at ages '
                        || {{ ages_label('covered.first_age', 'if(covered.end_age > 95, 999, covered.end_age)') }}
            end,
            case
                when ends_early
                    then 'Its levels are younger than the cohort in their oldest band, which lowers standardised rates and SMRs'
            end,
            'The variable is known only of ' || known_sex || 's, so use the rows of that sex'
        ), '') as caveat,
        levels.reference_level,
        case when levels.is_ordered then levels.rank end as rank,
        weightings.design = 'census' and series.cohort in (
            select deaths.cohort from {{ ref('death_cells') }} as deaths
            where deaths.lacks_time and deaths.weighting = 'unweighted'
        ) as has_untimed_deaths,
        case
            when series.cuts_a_cell then 'The age range cuts a band of the counts: choose one that ends where they do'
            else weightings.note
        end as weight_note
    from series
    inner join {{ ref('cohort_weightings') }} as weightings
        on series.cohort = weightings.cohort and series.weighting = weightings.weighting
    left join {{ ref('covered_ages') }} as covered
        on
            weightings.design = covered.design and series.cohort = covered.cohort
            and series.sex = covered.sex and series.variable = covered.variable
    left join {{ ref('variable_levels') }} as levels
        on
            weightings.design = levels.design and series.cohort = levels.cohort
            and series.variable = levels.variable and series.level = levels.level
    left join {{ ref('one_cluster_levels') }} as lone
        on
            series.cohort = lone.cohort and series.weighting = lone.weighting and series.sex = lone.sex
            and series.variable = lone.variable and series.level = lone.level
    window same_total as (partition by series.cohort, series.weighting, series.sex, series.age_range)
)

select * exclude (covered_from, covered_to, has_lone_reference, ends_early) from described
