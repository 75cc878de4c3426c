-- The deaths input, typed, with each death's age bands, deprivation group, cause and time of death. One row for each
-- row of the input, which is one death or n identical deaths. These are unit records.
{%- set plan = plan() %}
{%- set input = staged_input(source('census_mortality', 'deaths')) %}
{%- set columns = input.columns %}
{%- set content = columns | rejectattr('id', 'in', ['death_id', 'age_at_census']) | map(attribute='id') | list %}
{%- set has_ids = has_column(plan, 'deaths', 'death_id') and input.sources | length == 1 %}

with typed as (
    {{ typed_rows('deaths', columns, input_text(input)) }}
),

classes as (
    {{ nzsei_classes() }}
),

cohorts as (
    select
        cohort,
        min(follow_up_years) as follow_up_years,
        min(census_date) as census_date
    from {{ ref('stg_cohorts') }}
    group by cohort
),

causes as (
    select
        cause,
        broad_cause
    from {{ ref('stg_causes') }}
),

code_classes as (
    select distinct
        cause_text,
        icd_version as code_version,
        cause_class
    from {{ ref('int_staging__code_groups') }}
),

joined as (
    select
        typed.*,
        codes.named_cause,
        codes.icd_9_cause,
        codes.icd_10_cause,
        codes.is_short_number,
        codes.may_lack_zero,
        cohorts.follow_up_years,
        {{ days_between('cohorts.census_date', 'typed.date_of_death') }} / 365.25e0 as years_to_day,
        ({{ days_between('cohorts.census_date', 'typed.date_of_death') }} - 14) / 365.25e0 as years_to_month,
        {{ days_between('cohorts.census_date', 'last_day(typed.date_of_death)') }} / 365.25e0 as years_to_month_end
    from typed
    left join {{ ref('int_staging__cause_codes') }} as codes on typed.cause = codes.cause_text
    left join cohorts on typed.cohort = cohorts.cohort
),

-- A month that the follow-up starts or ends in stands for the middle of its part within the follow-up.
timed as (
    select
        *,
        case
            when
                is_month_of_death and years_to_month_end >= 0 and years_to_month <= follow_up_years
                and (years_to_month < 0 or years_to_month_end > follow_up_years)
                then (greatest(years_to_month, 0) + least(years_to_month_end, follow_up_years)) / 2
            else years_to_day
        end as years_by_date
    from joined
),

revisions as (
    select
        cohort,
        {{ revisions_shown() }}
    from joined
    group by cohort
),

resolved as (
    select
        joined.*,
        case when joined.cause is null then 'missing' else {{ resolved_cause() }} end as resolved_cause,
        {{ resolved_version() }} as resolved_version,
        -- Leap days can put the last day of follow-up a little past its whole years.
        coalesce(
            years_to_death,
            case
                when years_by_date - follow_up_years between 0 and 1 / 365.25e0 then follow_up_years
                else years_by_date
            end
        ) as years,
        md5(concat_ws(
            '|', age_label{% for id in content %}, coalesce(cast(joined.{{ id }} as string), ''){% endfor %}
        )) as content
    from timed as joined
    left join revisions on joined.cohort = revisions.cohort
)

select
    deaths.file,
    deaths.file_row,
    deaths.cohort,
    {%- if has_ids %}
    deaths.death_id,
    {%- else %}
    coalesce(
        deaths.death_id,
        substr(deaths.content, 1, 20) || '-'
        || row_number() over (partition by deaths.content order by deaths.file, deaths.file_row)
    ) as death_id,
    {%- endif %}
    deaths.census_id,
    coalesce(deaths.linked, deaths.census_id is not null) as linked,
    deaths.n,
    deaths.sex,
    deaths.age as age_from,
    coalesce(deaths.age_to, 999) as age_to,
    deaths.age_label as age_at_census,
    -- A user's band that straddles ours stays whole.
    case
        when first_age.age_group = last_age.age_group then first_age.age_group
        else deaths.age_label
    end as age_group,
    case
        when first_age.age_band = last_age.age_band then first_age.age_band
        else deaths.age_label
    end as age_band,
    death_age.age_band as age_band_at_death,
    deaths.ethnicity,
    deaths.deprivation,
    deprivation.deprivation_group,
    deprivation.deprivation_quintile,
    deprivation.scale_position as deprivation_position,
    deaths.rurality,
    deaths.region,
    coalesce(nullif(deaths.occupation_class, 'missing'), classes.occupation_class, 'missing') as occupation_class,
    deaths.resolved_cause as cause,
    coalesce(causes.broad_cause, 'missing') as broad_cause,
    coalesce(code_classes.cause_class, 0) as cause_class,
    deaths.years as years_to_death,
    deaths.highly_probable_link,
    {%- for column in columns if column.id.startswith(('x_', 'kept_')) or column.id in ('income', 'smoking') %}
    deaths.{{ column.id }},
    {%- endfor %}
    -- It depends only on what the record says, so its sum identifies a cell's people for rounding.
    {{ key_of([
        'deaths.cohort', 'deaths.sex', 'deaths.age_label', 'deaths.ethnicity', 'deaths.deprivation',
        'deaths.rurality', 'deaths.region', 'deaths.resolved_cause'
    ], 'deaths.n') }} as record_key,
    deaths.cause as cause_text,
    case when deaths.resolved_cause is null then {{ cause_problem() }} end as cause_problem,
    case when deaths.is_month_of_death then deaths.years_to_month else deaths.years_by_date end as earliest_years,
    deaths.date_of_death,
    deaths.years_by_date,
    deaths.follow_up_years
from resolved as deaths
left join {{ ref('int_staging__single_ages') }} as first_age on deaths.age = first_age.age
left join {{ ref('int_staging__single_ages') }} as last_age on least(coalesce(deaths.age_to, 255), 255) = last_age.age
left join {{ ref('int_staging__single_ages') }} as death_age
    on
        deaths.age = deaths.age_to
        and deaths.age + floor(0.5 + coalesce(deaths.years, deaths.follow_up_years / 2)) = death_age.age
left join {{ ref('int_staging__deprivation_scale') }} as deprivation on deaths.deprivation = deprivation.deprivation
left join causes on deaths.resolved_cause = causes.cause
left join code_classes on deaths.cause = code_classes.cause_text and deaths.resolved_version = code_classes.code_version
left join classes
    on {{ has_column(plan, 'deaths', 'nzsei') }} and deaths.nzsei >= classes.score_from and deaths.nzsei < classes.score_below
{%- if plan.settings.late_deaths == 'survivors' %}
where not coalesce(deaths.years > deaths.follow_up_years, false)
{%- endif %}
