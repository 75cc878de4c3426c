-- The rows of mortality_rates and those of the range life_table, numbered, each with the numbers of its
-- reference's row and its total's.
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

weightings as (
    select * from {{ ref('cohort_weightings') }}
),

deaths as (
    select distinct
        weightings.design,
        cohort,
        cells.broad_cause,
        cells.lacks_time
    from {{ ref('death_cells') }} as cells
    inner join weightings using (cohort, weighting)
    where weighting in ('unweighted', 'registered')
),

-- People have every broad cause. Counts have those that they list, since they may not list them all.
broad_causes as (
    select
        weightings.design,
        weightings.cohort,
        listed.broad_cause
    from weightings
    inner join {{ ref('input_rows') }} as listed on listed.input = 'causes' and weightings.design <> 'counts'
    union
    select
        weightings.design,
        weightings.cohort,
        deaths.broad_cause
    from weightings
    inner join (select distinct
        design,
        broad_cause
    from deaths) as deaths on weightings.design = deaths.design and weightings.design <> 'counts'
    union
    select
        'counts' as design,
        cohort,
        broad_cause
    from {{ ref('counted_deaths') }}
    where broad_cause not in ('all', 'missing') or deaths <> 0
),

causes as (
    select distinct
        design,
        cohort,
        0 as cause_number,
        'all' as cause
    from weightings
    union all
    select
        design,
        cohort,
        cast(dense_rank() over (order by broad_cause) as int) as cause_number,
        broad_cause as cause
    from broad_causes
    semi join (
        from weightings
        where has_causes
    ) as with_causes using (design, cohort)
    union all
    select distinct
        weightings.design,
        weightings.cohort,
        further.cause_number,
        further.name
    from weightings
    cross join {{ ref('further_causes') }} as further
    where weightings.has_causes
),

numbered as (
    select
        series.* exclude (cuts_a_cell),
        causes.cause_number,
        causes.cause,
        weightings.design,
        weightings.banding,
        weightings.variance_scale,
        lone.level is not null as is_in_one_cluster,
        nullif(concat_ws(
            '. ', weightings.caveat,
            case when is_in_one_cluster then '{{ one_cluster_note() }}' end,
            case when series.age_range = 'all' then 'The counts cover only ages ' || weightings.only_ages end
        ), '') as caveat,
        -- People's youngest and oldest ages vary by chance, so theirs may fall short by less than a band.
        greatest(covered.first_age, {{ first_age_of('series.age_range') }}) as covered_from,
        least(covered.end_age, {{ last_age_of('series.age_range') }} + 1) as covered_to,
        case
            when series.age_range in ('all', 'life_table') then null
            when
                greatest(
                    covered_from - {{ first_age_of('series.age_range') }},
                    least({{ last_age_of('series.age_range') }} + 1, 96) - covered_to
                ) > if(weightings.design = 'counts', 0, 4)
                then 'Only the ages ' || {{ ages_label('covered_from', 'covered_to') }} || ' of this range are covered'
        end as partial_cover,
        cast(row_number() over (order by series.series, causes.cause_number) as int) as rate_row,
        levels.reference_level,
        case when levels.is_ordered then levels.rank end as rank,
        weightings.design = 'census' and series.cohort in (
            select deaths.cohort from deaths
            where deaths.lacks_time
        ) as has_untimed_deaths,
        case
            when series.cuts_a_cell then 'The age range cuts a band of the counts: choose one that ends where they do'
            else weightings.note
        end as weight_note
    from series
    inner join weightings on series.cohort = weightings.cohort and series.weighting = weightings.weighting
    inner join causes on weightings.design = causes.design and series.cohort = causes.cohort
    left join {{ ref('covered_ages') }} as covered
        on series.cohort = covered.cohort and weightings.design = covered.design and series.sex = covered.sex
    left join {{ ref('variable_levels') }} as levels
        on
            weightings.design = levels.design and series.cohort = levels.cohort
            and series.variable = levels.variable and series.level = levels.level
    left join {{ ref('one_cluster_levels') }} as lone
        on
            series.cohort = lone.cohort and series.weighting = lone.weighting and series.sex = lone.sex
            and series.variable = lone.variable and series.level = lone.level
    -- What the chosen causes leave of a broad one serves only to share out a gap.
    where
        causes.cause_number < {{ first_further_cause() }} or causes.cause not like 'rest_of_%'
        or series.age_range = 'life_table'
)

select
    * exclude (covered_from, covered_to),
    min(rate_row) filter (level = reference_level) over (partition by cohort, weighting, sex, age_range, cause, variable)
        as reference_row,
    min(rate_row) filter (variable = 'all') over (partition by cohort, weighting, sex, age_range, cause) as total_row,
    min(series) filter (variable = 'all') over (partition by cohort, weighting, sex, age_range) as total_series
from numbered
