-- Checks that each rule set in use has the same labels as the lookups and the deaths. One row for each problem found.
with cohorts as (
    select
        cohort,
        rule_set
    from {{ ref('stg_cohorts') }}
    where rule_set is not null
),

bands as (
    select age_label from {{ ref('stg_age_bands') }}
),

whole_rule_sets as (
    select prefix from {{ ref('stg_rule_set_options') }}
    where covers_every_death
),

rules as (
    select
        *,
        count(*) over (partition by rule_set, rule, variable, member) as copies
    from {{ ref('int_staging__rule_levels') }}
    where rule_set in (select cohorts.rule_set from cohorts)
),

known as (
    select
        'age_band' as variable,
        age_label as label
    from bands
    union
    select
        'age_band',
        age_band
    from {{ ref('stg_deaths') }}
    union
    select
        'cause',
        cause
    from {{ ref('stg_causes') }}
    union
    select
        'deprivation',
        deprivation_group
    from {{ ref('int_staging__deprivation_scale') }}
    union
    select
        'ethnicity',
        ethnicity
    from {{ ref('stg_deaths') }}
    union
    select
        variable,
        label
    from {{ ref('stg_synonyms') }}
    where variable = 'ethnicity'
    union
    select
        variable,
        label
    from (
        values ('sex', 'female'), ('sex', 'male'), ('rurality', 'urban'), ('rurality', 'rural')
    ) as fixed (variable, label)
),

unknown as (
    select rules.*
    from rules
    where member not in ('all', 'missing') and not exists (
        select 1 from known
        where known.variable = rules.variable and lower(known.label) = rules.member
    )
),

rule_rows as (
    select
        file,
        file_row,
        rule_set,
        rule,
        count(*) over (partition by rule_set, rule) as copies
    from rules
    group by file, file_row, rule_set, rule
),

-- Where a rule set covers every cell, a death that it misses is mislabelled.
deaths_outside as (
    select
        deaths.*,
        cohorts.rule_set
    from {{ ref('stg_deaths') }} as deaths
    inner join cohorts on deaths.cohort = cohorts.cohort
    semi join whole_rule_sets on instr(cohorts.rule_set, whole_rule_sets.prefix) = 1
    where cohorts.rule_set in (select rules.rule_set from rules)
),

levels_named as (
    select distinct
        rule_set,
        variable,
        member
    from rules
)

{{ select_error('rule', 'names an unknown label', value="rule_set || ' rule ' || rule || ', ' || variable || ' ' || member") }}
from unknown

union all

{{ select_error('rule', 'is given more than once', value="concat_ws(', ', rule_set, rule)") }}
from rule_rows
where copies > 1 and rule is not null

union all

{{ select_error('member', 'is put in two strata by one rule', value="concat_ws(', ', rule_set, rule, variable, member)") }}
from rules
where copies > 1 and member is not null

union all

{{ select_error(
    'ethnicity', 'is not among the ethnic groups of the rule set {rule_set}; leave rule_set blank to use your own',
    value='ethnicity'
) }}
from deaths_outside
where
    ethnicity <> 'missing' and not exists (
        select 1 from levels_named
        where
            levels_named.rule_set = deaths_outside.rule_set and levels_named.variable = 'ethnicity'
            and levels_named.member = lower(deaths_outside.ethnicity)
    )

union all

{{ select_error('age_at_census', 'straddles the age bands of the rule set {rule_set}', value='age_at_census') }}
from deaths_outside
where age_band not in (
    select bands.age_label from bands
    where bands.age_label is not null
)
