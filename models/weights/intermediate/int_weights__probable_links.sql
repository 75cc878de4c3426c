-- The deaths that probable_link_comparison compares. One row for each cohort, age band, sex, coding of ethnicity and
-- ethnic group on the census.
--
-- Deaths are estimated twice: from all links under the weights, and from the highly probable links alone, weighted up
-- in strata of their own (Fawcett, Blakely and Atkinson 2002, section 4.2). Each column of linkage_by that the census
-- has too, such as sole_ethnicity, is another coding.
{%- set plan = plan() %}
{%- set held = ['ethnicity', 'age_band', 'sex', 'deprivation_group', 'region'] %}

with cohorts as (
    select distinct cohort from {{ ref('stg_deaths') }}
    where highly_probable_link
),

deaths as (
    select
        deaths.cohort,
        deaths.census_id,
        deaths.n,
        coalesce(deaths.age_band_at_death, deaths.age_band) as age_band,
        deaths.sex,
        deaths.ethnicity,
        deaths.deprivation_group,
        deaths.deprivation_position,
        deaths.region,
        {{ urban_or_rural('deaths.rurality') }} as rurality,
        coalesce(deaths.highly_probable_link, false) as is_probable
    from {{ ref('stg_deaths') }} as deaths
    inner join cohorts on deaths.cohort = cohorts.cohort
),

cells as (
    select
        cohort,
        {{ held | join(', ') }},
        rurality,
        min(deprivation_position) as deprivation_position,
        cast(regexp_extract(age_band, '^[0-9]+', 0) as int) as age_position,
        sum(n) as actual_deaths,
        sum(case when is_probable then n else 0 end) as amount,
        sum(case when is_probable then n else 0 end) as members,
        1 as least_amount,
        row_number() over (order by cohort, {{ held | join(', ') }}, rurality) as pool
    from deaths
    group by cohort, {{ held | join(', ') }}, rurality
),

{{ pool_cells(
    'pooled', 'cells', ['cohort'], ['rurality', 'actual_deaths', 'age_position', 'deprivation_position'] + held,
    [[held, '0'], [held[:4], '0'], [held[:3], 'deprivation_position'], [held[:1], 'age_position'], [[], 'age_position']]
) }},

weights as (
    select
        *,
        cast(sum(actual_deaths) over same_pool as double) / sum(amount) over same_pool as weight
    from pooled
    window same_pool as (partition by cohort, pool)
)

select
    deaths.cohort,
    deaths.age_band as age_band_at_death,
    census.sex,
    codings.coding,
    case codings.coding
        when 'ethnicity' then census.ethnicity
        {%- for name in plan.variables.codings %}
        when {{ sql_text(name) }} then details.{{ plan.variables.ids[name] }}
        {%- endfor %}
    end as ethnicity,
    cast(sum(deaths.n) as bigint) as linked_deaths,
    sum(deaths.n * people.{{ plan.settings.weighting or 'w_base' }}) as weighted_deaths,
    sum(case when deaths.is_probable then deaths.n * weights.weight else 0 end) as probable_link_deaths,
    cast(sum(case when deaths.is_probable then deaths.n else 0 end) as bigint) as probable_links,
    cast(sum(case when deaths.is_probable then people.record_key else 0 end) as bigint) as probable_key,
    cast(sum(people.record_key) as bigint) as linked_key
from deaths
inner join {{ ref('int_weights__linked_deaths') }} as people
    on deaths.cohort = people.cohort and deaths.census_id = people.census_id
inner join {{ ref('int_staging__census_cores') }} as census on people.core = census.core
inner join {{ ref('int_staging__census_details') }} as details on people.detail = details.detail
inner join weights
    on
        deaths.cohort = weights.cohort and deaths.rurality = weights.rurality
        {%- for column in held %}
        and deaths.{{ column }} = weights.{{ column }}
        {%- endfor %}
cross join (
    values ('ethnicity'){% for name in plan.variables.codings %}, ({{ sql_text(name) }}){% endfor %}
) as codings (coding)
group by all
