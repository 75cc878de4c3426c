-- Deaths and person-years by band, for each row of mortality_rates. `influence` is how much one
-- death in the band adds to the row's standardised rate.
with deaths as (
    select
        series,
        coalesce(cause_number, 0) as cause_number,
        band,
        sum(linked_deaths) as linked_deaths,
        sum(linked_key) as linked_key
        {%- for weighting in weightings() %},
        sum({{ weighting }}) as {{ weighting }},
        sum({{ weighting }}_own) as {{ weighting }}_own
        {%- endfor %}
    from {{ ref('rate_shares') }}
    group by grouping sets ((series, band, cause_number), (series, band))  -- noqa: PRS
),

-- The standard is cut to the bands in which the cohort has any person-time.
standards as (
    select
        series,
        band,
        standard_weight / nullif(sum(standard_weight) over (partition by series), 0) as standard_share,
        band = max(band) over (partition by series) and years_at_first_age > unweighted * 2 / 3 as is_barely_reached
    from {{ ref('rate_person_time') }}
    where variable = 'all' and unweighted > 0
),

cells as (
    select
        rates.rate_id,
        lived.band,
        coalesce(standards.standard_share, 0) as standard_share,
        standards.is_barely_reached,
        {{ weight_of(weightings(), 'lived.', '_of_dead', 'rates.weighting') }} as years_of_dead,
        {{ weight_of(weightings(), 'lived.', weighting='rates.weighting') }} - years_of_dead as years_of_survivors,
        coalesce({{ weight_of(weightings(), 'deaths.', weighting='rates.weighting') }}, 0) as deaths,
        coalesce({{ weight_of(weightings(), 'deaths.', '_own', 'rates.weighting') }}, 0) as own_variance,
        coalesce(deaths.unweighted, 0) as unweighted_deaths,
        cast(coalesce(deaths.linked_deaths, 0) as bigint) as linked_deaths,
        cast(coalesce(deaths.linked_key, 0) as bigint) as linked_key
    from {{ ref('rate_rows') }} as rates
    inner join {{ ref('rate_person_time') }} as lived on rates.series = lived.series
    left join standards on rates.total_id // {{ rate_id('1', '0', '0') }} = standards.series and lived.band = standards.band
    left join deaths on rates.series = deaths.series and rates.cause_number = deaths.cause_number and lived.band = deaths.band
    where rates.weight_note is null
)

select
    *,
    {{ floored_years('years_of_dead', 'years_of_survivors') }} as person_years,
    deaths / nullif(person_years, 0) as death_rate,
    100000 * standard_share / nullif(person_years, 0) as influence
from cells
