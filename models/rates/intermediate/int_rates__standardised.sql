-- The age-standardised rate, with its deaths, person-years and expected deaths. One row for each group and cause.
--
-- The rate is the sum over age bands of the standard population's share times the band's death rate. Expected deaths
-- are those at the rates of the whole cohort or the nation, and those at the rates of the reference level.
-- int_rates__by_band has each band's standard_share and death_rate, and an age_factor that is nearly always 1.
with rates as (
    select * from {{ ref('int_rates__rate_keys') }}
    where not is_for_life_table
),

settings as (
    select smr_reference = 'official' as is_national from {{ ref('settings') }}
),

cells as not materialized (
    select * from {{ ref('int_rates__by_band') }}
),

sums as (
    select
        cells.rate_row,
        -- Null unless the level has person-time in every band of the standard.
        case
            when sum(cells.standard_share) filter (cells.death_rate is not null) > 1 - 1e-9
                then 100000 * sum(cells.standard_share * cells.death_rate / cells.age_factor)
        end as rate,
        {{ whole_sum('cells.deaths') }} as deaths,
        bool_or(cells.deaths + cells.person_years is null) as is_unknown,
        {{ floored_years(whole_sum('cells.signed_years'), 'sum(cells.years_of_dead)') }} as person_years,
        greatest(sum(cells.years_of_dead - cells.signed_years), 0) as overdrawn_years,
        min(cells.signed_years - cells.years_of_dead) < -1e-6 as is_overdrawn,
        sum(cells.deaths) / nullif(sum(cells.unweighted_deaths), 0) as mean_weight,
        sum(cells.unweighted_deaths) as unweighted_deaths,
        cast(sum(cells.linked_deaths) as bigint) as linked_deaths,
        cast(sum(cells.linked_key) as bigint) as linked_key,
        sum(cells.deaths * cells.influence ** 2) as frequency_variance,
        max(cells.influence) as largest_influence,
        bool_or(cells.standard_share = 0 and cells.person_years + cells.deaths > 0) as is_beyond_standard,
        bool_or(cells.is_barely_reached) as is_barely_reached,
        min(cells.band) filter (cells.takes_older_bands) as joined_band,
        case
            when any_value(settings.is_national) then {{ whole_sum('cells.national_deaths') }}
            when not bool_or(total.deaths + total.person_years + cells.person_years is null)
                then sum(cells.person_years * total.death_rate * cells.age_factor)
        end as expected_deaths,
        case
            when count(reference.death_rate) > 0
                then {{ whole_sum('if(cells.person_years = 0, 0, cells.person_years * reference.death_rate)') }}
        end as deaths_at_reference_rates
    from cells
    cross join settings
    inner join rates on cells.rate_row = rates.rate_row
    inner join cells as total on rates.total_row = total.rate_row and cells.band = total.band
    left join cells as reference on rates.reference_row = reference.rate_row and cells.band = reference.band
    group by cells.rate_row
)

select
    rates.*,
    sums.* exclude (rate_row),
    settings.is_national,
    coalesce(mixes.is_moved_by_sex, false) as is_moved_by_sex,
    bool_or(sums.is_unknown) over (partition by rates.total_row, rates.variable)
    or bool_or(sums.is_unknown) filter (rates.variable = 'all') over (partition by rates.total_row) as is_beside_unknown,
    -- What a death would have weighed, for a row that has none: the mean of the nearest deaths that there are.
    coalesce(
        max(sums.mean_weight) filter (rates.cause = 'all') over (partition by rates.group_id),
        max(sums.mean_weight) filter (rates.variable = 'all') over (partition by rates.total_row),
        max(sums.mean_weight) filter ((rates.variable, rates.sex, rates.age_range, rates.cause) = ('all', 'all', 'all', 'all'))
            over (partition by rates.cohort, rates.weighting),
        1
    ) as likely_weight
from rates
cross join settings
left join sums on rates.rate_row = sums.rate_row
left join {{ ref('int_rates__sex_mixes') }} as mixes on rates.rate_row = mixes.rate_row
