-- The conditions that follow from another, such as a decile's quintile or a cause's broad cause. One row for each
-- design, cohort, condition and wider condition.
with levels as (
    select
        design,
        profile,
        variable,
        level,
        if(coding = 'death_record', {{ on_record('variable', 'level') }}, {{ having_level('variable', 'level') }}) as condition
    from {{ ref('profile_levels') }}
    where variable not in ('all', 'sex') and (tabulation > 0 or coding = 'death_record')
),

pairs as (
    select
        narrow.design,
        narrow.condition,
        wide.condition as wider
    from levels as narrow
    inner join levels as wide on narrow.profile = wide.profile and narrow.variable <> wide.variable
    union
    select
        'census',
        {{ on_record("'age_group'", 'age_group') }},
        {{ on_record("'age_band'", 'age_band') }}
    from {{ ref('int_staging__single_ages') }}
    union
    select
        'census',
        {{ on_record("'deprivation'", 'deprivation') }},
        unnest([
            {{ on_record("'deprivation_group'", 'deprivation_group') }},
            {{ on_record("'deprivation_quintile'", 'deprivation_quintile') }}
        ])
    from {{ ref('int_staging__deprivation_scale') }}
),

-- One variable is within another if each of its levels has just one of the other's.
nested as (
    select * from pairs
    window same_variables as (partition by design, {{ dimension_of('condition') }}, {{ dimension_of('wider') }})
    qualify
        count(*) over same_variables = count(distinct condition) over same_variables
        and count(distinct wider) over same_variables > 1
),

designs as (
    select distinct
        design,
        cohort
    from {{ ref('int_release__listed') }}
),

listed as (
    select distinct
        design,
        cohort,
        unnest(conditions) as condition
    from {{ ref('int_release__listed') }}
),

ages as (
    select
        *,
        cast(regexp_extract(condition, '([0-9]+)-', 1) as int) as age,
        cast(regexp_extract(condition, '[0-9]+$') as int) as end_age
    from listed
    where {{ dimension_of('condition') }} in ('age', 'finer age')
),

ranges as (
    select distinct regexp_extract(condition, '^ages ([0-9+-]+)', 1) as age_range from listed
    where starts_with(condition, 'ages ')
)

select
    design,
    designs.cohort,
    nested.condition,
    nested.wider
from nested
inner join designs using (design)

union

select
    designs.*,
    {{ having_level("'cause'", 'causes.name') }},
    {{ having_level("'broad_cause'", 'causes.broad_cause') }}
from (
    select
        name,
        broad_cause
    from {{ ref('further_causes') }}
    where kind = 'rest'
    union
    select
        cause,
        broad_cause
    from {{ ref('stg_causes') }}
) as causes
cross join designs

union

select
    ages.design,
    ages.cohort,
    ages.condition,
    {{ among("'ages ' || ranges.age_range") }}
from ages
inner join ranges
    on {{ is_in_range('ages.age', 'ranges.age_range') }} and {{ is_in_range('ages.end_age - 1', 'ranges.age_range') }}

union

select
    designs.*,
    {{ among("'ages ' || narrow.age_range") }},
    {{ among("'ages ' || wide.age_range") }}
from ranges as narrow
inner join ranges as wide
    on
        narrow.age_range <> wide.age_range and {{ is_in_range(first_age_of('narrow.age_range'), 'wide.age_range') }}
        and {{ is_in_range(last_age_of('narrow.age_range'), 'wide.age_range') }}
cross join designs

union

select
    fine.design,
    fine.cohort,
    fine.condition,
    {{ having_level("'age'", "shared.age || '-' || shared.end_age") }}
from ages as fine
inner join {{ ref('age_cells') }} as shared
    on fine.cohort = shared.banding and fine.age >= shared.age and fine.end_age <= shared.end_age
where {{ dimension_of('fine.condition') }} = 'finer age'
