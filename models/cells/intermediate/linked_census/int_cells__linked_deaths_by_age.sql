-- Linked deaths without their ids, placed at their age at death, with a column for each weight. One row for each set of
-- deaths with the same profiles, cause, stratum, times and weights.
--
-- A death with no time of death is spread evenly over its person's follow-up. It then has a row for each age at which
-- it could have happened, and `part` is the fraction of the death at that age.
{%- set plan = plan() %}

with strata as (
    select
        cohort,
        stratum,
        cast(row_number() over (order by cohort, stratum) as int) as stratum_number
    from {{ ref('linkage_strata') }}
),

deaths as (
    select
        linked.*,
        strata.stratum_number,
        whole.profile,
        recorded.profile as record_profile,
        cores.sex,
        cores.age,
        records.cause,
        records.broad_cause,
        records.cause_class,
        records.years_to_death,
        {{ completed_years('linked.date_of_birth', 'records.date_of_death') }} - cores.age as birthdays_by_date,
        -- An exit on the day of death is the death itself. The unlinked deaths that it stands for have no such exit.
        case
            when abs(linked.years_to_exit - records.years_to_death) < {{ a_day() }} then records.follow_up_years
            else least(records.follow_up_years, linked.years_to_exit)
        end as years_open
    from {{ ref('int_weights__linked_deaths') }} as linked
    inner join strata on linked.cohort = strata.cohort and linked.stratum = strata.stratum
    inner join {{ ref('stg_deaths') }} as records on linked.cohort = records.cohort and linked.death_id = records.death_id
    inner join {{ ref('int_staging__census_cores') }} as cores on linked.core = cores.core
    inner join {{ ref('int_staging__census_details') }} as details on linked.detail = details.detail
    inner join {{ ref('int_cells__census_profiles') }} as recorded on {{ is_record_profile(plan, 'recorded', 'records') }}
    inner join {{ ref('int_cells__census_profiles') }} as whole
        on
            whole.coding = 'census' and whole.tabulation = 0
            {%- for id in profile_columns(plan, is_base=true).values() %}
            and whole.{{ id }} = {{ census_column(id) }}
            {%- endfor %}
),

timed as (
    select
        *,
        case
            when birthdays_by_date is null then years_to_death
            else greatest({{ within_year('years_to_death + age_fraction', 'birthdays_by_date') }} - age_fraction, 0)
        end as years,
        -- A birthday on the last day of follow-up would put a death at an age with no person-time.
        cast(greatest(ceil(years_open + age_fraction - 1e-9) - 1, 0) as int) as most_birthdays
    from deaths
),

spread as (
    select
        *,
        {{ each_number('case when years is null then most_birthdays else 0 end') }} as birthdays
    from timed
),

parts as (
    select
        *,
        coalesce(years, greatest(0, birthdays - age_fraction) + {{ years_in_slice(0, 'years_open') }} / 2) as years_followed,
        n * case when years is null then {{ years_in_slice(0, 'years_open') }} / years_open else 1 end as part,
        -- Records are counted whole, for the release, so each stays with one of its parts.
        years is not null or birthdays = floor(years_open / 2 + age_fraction) as holds_record
    from spread
)

select
    cohort,
    profile,
    record_profile,
    sex,
    age as entry_age,
    age + least({{ birthdays_by('years_followed') }}, most_birthdays) as age_at_death,
    age_fraction,
    cause,
    broad_cause,
    cause_class,
    stratum_number as stratum,
    years_followed,
    greatest(years_open, years_followed) as years_open,
    years_to_death is null as lacks_time,
    unweighted,
    w_base,
    w_age_eth,
    w_age_dep,
    w_age_cause,
    w_raked,
    sum(part) as part,
    cast(sum(case when holds_record then n else 0 end) as bigint) as linked_deaths,
    cast(sum(case when holds_record then record_key else 0 end) as bigint) as linked_key
from parts
group by all
