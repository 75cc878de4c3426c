-- Lookups that would leave a value with no meaning, or with two.
{%- set plan = plan() %}

with age_bands as (
    select
        *,
        coalesce(lag(coalesce(age_band_to, 999)) over (order by age_band) + 1, 0) as expected_start,
        lead(age_band) over (order by age_band) is null as is_last
    from {{ ref('input_age_bands') }}
),

deciles as (
    select
        min(file) as file,
        cast(null as bigint) as file_row,
        count(distinct deprivation) - 1 as listed
    from {{ ref('input_deprivation_groups') }}
),

ranges as (
    select
        ranges.*,
        causes.cause is null as is_unknown
    from {{ ref('input_icd_ranges') }} as ranges
    left join {{ ref('input_causes') }} as causes on ranges.cause = causes.cause
),

synonyms as (
    select
        min(file) as file,
        min(file_row) as file_row,
        variable,
        synonym_key,
        label
    from {{ ref('input_synonyms') }}
    group by variable, synonym_key, label
),

standard as (
    select
        'settings' as file,
        cast(null as bigint) as file_row,
        count(*) as bands
    from {{ ref('input_standard_populations') }}
    where standard = {{ sql_text(plan.settings.standard_population or '') }} and weight > 0
)

{{ problem_rows(
    'age_bands', 'age_band', 'age_band_label', "'must run from 0 to an open band, with no gap or overlap'",
    'age_band <> expected_start or (is_last and age_band_to is not null)'
) }}
union all
{{ problem_rows('deciles', 'deprivation', 'listed', "'must list all ten deciles'", 'listed <> 10') }}
union all
{{ repeated_rows(ref('input_deprivation_groups'), ['deprivation']) }}
union all
{{ repeated_rows(ref('input_causes'), ['cause']) }}
union all
{{ repeated_rows(ref('input_nzsei_classes'), ['score_from']) }}
union all
{{ repeated_rows('synonyms', ['variable', 'synonym_key'], 'stands for two labels') }}
union all
{{ repeated_rows(ref('input_icd_ranges'), ['icd_version', 'code_from', 'code_to']) }}
union all
{{ problem_rows(
    'ranges', 'cause', 'cause', "'is not in the lookup causes'",
    'is_unknown and exists (select 1 from ' ~ ref('cause_codes') ~ ' as codes where codes.named_cause is null)'
) }}
union all
{{ problem_rows(
    'standard', 'standard_population', sql_text(plan.settings.standard_population or ''),
    "'is not cohort, nor a standard of the lookup standard_populations'",
    'bands = 0 and ' ~ (plan.settings.standard_population != 'cohort')
) }}
