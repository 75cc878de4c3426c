-- Linked deaths without their ids, with a column for each weight. A death with no time is spread evenly
-- over the follow-up, as a part at each age that it could have.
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
        records.years_to_death,
        records.follow_up_years,
        {{ each_number('case when years_to_death is null then cast(ceil(follow_up_years - 0.5) as int) else 0 end') }}
            as birthdays
    from {{ ref('linked_deaths') }} as linked
    inner join strata on linked.cohort = strata.cohort and linked.stratum = strata.stratum
    inner join {{ ref('input_deaths') }} as records on linked.cohort = records.cohort and linked.death_id = records.death_id
    inner join {{ ref('census_cores') }} as cores on linked.core = cores.core
    inner join {{ ref('census_details') }} as details on linked.detail = details.detail
    inner join {{ ref('profiles') }} as recorded on {{ is_record_profile(plan, 'recorded', 'records') }}
    inner join {{ ref('profiles') }} as whole
        on
            whole.coding = 'census' and whole.tabulation = 0
            {%- for id in profile_columns(plan, is_base=true).values() %}
            and whole.{{ id }} = {{ census_column(id) }}
            {%- endfor %}
),

parts as (
    select
        *,
        coalesce(years_to_death, greatest(0, birthdays - 0.5e0) + {{ years_in_slice('follow_up_years') }} / 2) as years_followed,
        n * case when years_to_death is null then {{ years_in_slice('follow_up_years') }} / follow_up_years else 1 end as part,
        -- Records are counted whole, for the release, so each stays with one of its parts.
        years_to_death is not null or birthdays = floor(follow_up_years / 2 + 0.5) as holds_record
    from deaths
)

select
    cohort,
    profile,
    record_profile,
    sex,
    age as entry_age,
    cause,
    broad_cause,
    stratum_number as stratum,
    years_followed,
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
