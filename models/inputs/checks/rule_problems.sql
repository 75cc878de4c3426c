-- Labels that a rule set in use doesn't share with the lookups or with the deaths.
with cohorts as (
    select * from {{ ref('input_cohorts') }}
    where rule_set is not null
),

rules as (
    select * from {{ ref('input_pooling_rules') }}
    where rule_set in (select cohorts.rule_set from cohorts)
),

known as (
    select 'age_band' as variable, age_band_label as label from {{ ref('input_age_bands') }}
    union
    select 'age_band', age_band from {{ ref('input_deaths') }}
    union
    select 'cause', cause from {{ ref('input_causes') }}
    union
    select 'deprivation', deprivation_group from {{ ref('input_deprivation_groups') }}
    union
    select 'ethnicity', ethnicity from {{ ref('input_deaths') }}
    union
    select variable, label from {{ ref('input_synonyms') }} where variable = 'ethnicity'
    union
    select variable, label
    from (
        values ('sex', 'female'), ('sex', 'male'), ('rurality', 'urban'), ('rurality', 'rural')
    ) as fixed (variable, label)
),

unknown as (
    select rules.*
    from rules
    where member not in ('all', 'missing') and not exists (
        select 1 from known where known.variable = rules.variable and lower(known.label) = rules.member
    )
),

rule_rows as (
    select distinct file, file_row, rule_set, rule from rules
),

-- The shipped rule sets cover every cell, so a death that they miss is mislabelled.
-- A user's own may cover only some.
deaths_outside as (
    select
        deaths.*,
        cohorts.rule_set
    from {{ ref('input_deaths') }} as deaths
    inner join cohorts on deaths.cohort = cohorts.cohort
    where cohorts.rule_set like 'nzcms%' and cohorts.rule_set in (select rules.rule_set from rules)
),

levels_named as (
    select distinct rule_set, variable, member from rules
)

{{ problem_rows(
    'unknown', 'rule', "rule_set || ' rule ' || rule || ', ' || variable || ' ' || member",
    "'names an unknown label'"
) }}
union all
{{ repeated_rows('rule_rows', ['rule_set', 'rule']) }}
union all
{{ repeated_rows('rules', ['rule_set', 'rule', 'variable', 'member'], 'is put in two strata by one rule') }}
union all
{{ problem_rows(
    'deaths_outside', 'ethnicity', 'ethnicity',
    "'is not among the ethnic groups of the rule set ' || rule_set || '; leave rule_set blank to use your own'",
    "ethnicity <> 'missing' and not exists (
        select 1 from levels_named
        where levels_named.rule_set = deaths_outside.rule_set and variable = 'ethnicity'
        and member = lower(deaths_outside.ethnicity)
    )"
) }}
union all
{{ problem_rows(
    'deaths_outside', 'age_at_census', 'age_at_census',
    "'straddles the age bands of the rule set ' || rule_set",
    'age_band not in (select bands.age_band_label from ' ~ ref('input_age_bands') ~ ' as bands where bands.age_band_label is not null)'
) }}
