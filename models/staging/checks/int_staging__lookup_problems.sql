-- Checks that the lookups give each value exactly one meaning. One row for each problem found.
{%- set settings = plan().settings %}
{%- set standard, levels = sql_text(settings.standard_population or ''), settings.deprivation_levels or 10 %}

with age_bands as (
    select
        file,
        file_row,
        age,
        age_to,
        age_label,
        coalesce(lag(coalesce(age_to, 999)) over (order by age) + 1, 0) as expected_start,
        lead(age) over (order by age) is null as is_last
    from {{ ref('stg_age_bands') }}
),

deciles as (
    select
        min(file) as file,
        cast(null as bigint) as file_row,
        count(distinct deprivation) as listed
    from {{ ref('stg_deprivation_groups') }}
),

causes as (
    select cause from {{ ref('stg_causes') }}
),

ranges as (
    select
        ranges.file,
        ranges.file_row,
        ranges.cause
    from {{ ref('stg_icd_ranges') }} as ranges
    left join causes on ranges.cause = causes.cause
    where causes.cause is null
),

synonyms as (
    select
        min(file) as file,
        min(file_row) as file_row,
        variable,
        synonym_key,
        count(*) over (partition by variable, synonym_key) as labels
    from {{ ref('stg_synonyms') }}
    group by variable, synonym_key, label
),

standard as (
    select
        'settings' as file,
        cast(null as bigint) as file_row,
        count(*) as bands
    from {{ ref('stg_standard_populations') }}
    where standard = {{ standard }} and weight > 0
)

{{ select_error('age_band', 'must run from 0 to an open band, with no gap or overlap', value='age_label') }}
from age_bands
where age <> expected_start or (is_last and age_to is not null)

union all

{{ select_error(
    'deprivation', 'must list every level from 1 to ' ~ levels ~ ', as the var deprivation_levels has it', value='listed'
) }}
from deciles
where listed <> case when file = 'seeds/deprivation_groups.csv' then 10 else {{ levels }} end

union all

{{ select_error('synonym_key', 'stands for two labels', value="concat_ws(', ', variable, synonym_key)") }}
from synonyms
where labels > 1

union all

{{ select_error('cause', 'is not in the lookup causes', value='cause') }}
from ranges
where
    exists (
        select 1 from {{ ref('int_staging__cause_codes') }} as codes
        where codes.named_cause is null
    )

union all

{{ select_error('standard_population', 'is not cohort, nor a standard of the lookup standard_populations', value=standard) }}
from standard
where bands = 0 and {{ standard }} <> 'cohort'
