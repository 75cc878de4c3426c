-- Deaths and person-years by band, for each row of mortality_rates. `influence` is how much one
-- death in the band adds to the row's standardised rate.
with deaths as (
    select
        series,
        coalesce(cause_number, 0) as cause_number,
        band,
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
        sum(standard_weight) filter (unweighted > 0) as total_weight
    from {{ ref('rate_person_time') }}
    where variable = 'all'
    group by series
),

cells as (
    select
        rates.rate_id,
        lived.band,
        lived.standard_weight / nullif(standards.total_weight, 0) as standard_share,
        {{ weight_of(weightings(), 'lived.', weighting='rates.weighting') }} as person_years,
        coalesce({{ weight_of(weightings(), 'deaths.', weighting='rates.weighting') }}, 0) as deaths,
        coalesce({{ weight_of(weightings(), 'deaths.', '_own', 'rates.weighting') }}, 0) as own_variance,
        cast(coalesce(deaths.unweighted, 0) as bigint) as linked_deaths,
        cast(coalesce(deaths.linked_key, 0) as bigint) as linked_key
    from {{ ref('rate_rows') }} as rates
    inner join {{ ref('rate_person_time') }} as lived on rates.series = lived.series
    inner join standards on rates.total_id // {{ rate_id('1', '0', '0') }} = standards.series
    left join deaths on rates.series = deaths.series and rates.cause_number = deaths.cause_number and lived.band = deaths.band
    where rates.weight_note is null
)

select
    *,
    100000 * standard_share / nullif(person_years, 0) as influence
from cells
