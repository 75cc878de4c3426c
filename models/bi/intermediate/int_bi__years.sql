-- The one weighting under which each design is shown, and the design's name. One row for each design and year.
--
-- A census takes the var weighting. It takes w_raked instead where the default weight misses the deaths of a compared
-- variable that w_raked meets. A survey takes its own weights, unless the var is unweighted.
with settings as (
    select * from {{ ref('settings') }}
),

missed as (
    select
        min(better_weighting) as better_weighting,
        string_agg(distinct replace(variable, '_', ' '), ' and by ' order by replace(variable, '_', ' ')) as variables
    from {{ ref('int_gaps__comparisons') }}
    where better_weighting is not null
),

-- Deaths with no census have their linkage, and no rates.
weightings as (
    select * from {{ ref('cohort_weightings') }}
    union all by name
    select
        'census' as design,
        cohort,
        'unweighted' as weighting,
        false as is_survey,
        999 as max_age
    from {{ ref('linkage_rates') }} as linkage
    where variable = 'all' and cohort not in (
        select followed.cohort from {{ ref('cohort_weightings') }} as followed
        where followed.design = 'census'
    )
),

chosen as (
    select
        weightings.*,
        bool_or(weightings.is_survey) over (partition by weightings.design) as has_survey_weights,
        case when weightings.weighting = missed.better_weighting then missed.variables end as missed_variables
    from weightings
    cross join settings
    cross join missed
    qualify row_number() over (
        partition by weightings.design, weightings.cohort
        order by missed_variables is null, weightings.weighting <> settings.weighting, weightings.weighting = 'unweighted'
    ) = 1
),

periods as (
    select * from {{ ref('int_staging__periods') }}
),

-- A period of counts is named by the years that it really has.
spans as (
    select
        'counts' as design,
        coalesce(periods.period, cast(written.number as int)) as cohort,
        min(coalesce(try_cast(split_part(written.label, '-', 1) as int), cast(written.number as int))) as first_year,
        max(coalesce(try_cast(split_part(written.label, '-', 2) as int), cast(written.number as int))) as last_year
    from {{ ref('int_staging__values') }} as written
    left join periods on written.number between periods.first_year and periods.last_year
    where written.input = 'mortality_counts' and written.column_id = 'period'
    group by all
    union all
    select
        'follow_up' as design,
        period as cohort,
        first_year,
        last_year
    from periods
)

select
    design,
    cohort,
    case
        when design = 'census' then 'Linked census'
        when design = 'counts' then 'Registered deaths'
        when chosen.has_survey_weights then 'Survey'
        else 'Follow-up'
    end as design_label,
    if(spans.first_year < spans.last_year, spans.first_year || '-' || spans.last_year, cast(cohort as string)) as period,
    chosen.weighting,
    if(design = 'counts', 'registered', 'unweighted') as weighting_of_records,
    chosen.degrees_of_freedom,
    chosen.max_age,
    -- How many deaths a count may be out by. A release replaces it.
    0e0 as rounding_slack,
    case
        when chosen.weighting = 'unweighted' and design = 'census' and chosen.follow_up_years is not null
            then 'The figures are not weighted for the deaths that were not linked, so the rates are too low'
        when chosen.weighting = 'unweighted' and chosen.has_survey_weights then 'The survey''s weights are not used'
    end as caveat,
    'The usual weights miss the actual deaths by ' || chosen.missed_variables || ', so the figures use weights that meet them'
        as reason
from chosen
left join spans using (design, cohort)
