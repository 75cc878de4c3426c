-- Linked deaths without their ids, and with all that a variance needs.
--
-- With u a person's influence on an estimate, every variance is
--     sum of own * u^2  -  sum over strata of (sum of shared * u)^2.
-- For two_phase that equals  sum of w u^2 + sum of w (w - 1) r^2 n / (n - 1),  where r is u less its
-- mean over the n linked deaths of the stratum. docs/rates.md gives the rules for special cases.
--
-- The unlinked deaths that a link stands for also take their years_lost out of its level's
-- person-time. That adds to u wherever linkage is the cause of the variance: in shared, and in the
-- part of own beyond the weight.
{%- set plan = plan() %}
{%- set variance = plan.settings.variance %}

with excess as (
    select
        *
        {%- for weighting in weightings() %},
        {{ weighting }} * greatest({{ weighting }} - 1, 0) as {{ weighting }}_excess
        {%- endfor %}
    from {{ ref('linked_deaths') }}
),

strata as (
    select
        cohort,
        stratum,
        cast(row_number() over (order by cohort, stratum) as int) as stratum_number,
        cast(sum(n) as double) / nullif(sum(n) - 1, 0) as inflation
        {%- for weighting in weights() %},
        sum(n * {{ weighting }}_excess) as {{ weighting }}_excess
        {%- endfor %}
    from excess
    group by cohort, stratum
),

-- A death with no time is spread evenly over the follow-up, as a part at each age that it could have.
parts as (
    select
        *,
        coalesce(years_to_death, greatest(0, birthdays - 0.5e0) + {{ years_in_slice('follow_up_years') }} / 2) as years_followed,
        n * case when years_to_death is null then {{ years_in_slice('follow_up_years') }} / follow_up_years else 1 end as part,
        -- Records are counted whole, for the release, so each stays with one of its parts.
        years_to_death is not null or birthdays = floor(follow_up_years / 2 + 0.5) as holds_record
    from (
        select
            *,
            {{ each_number('case when years_to_death is null then cast(ceil(follow_up_years - 0.5) as int) else 0 end') }}
                as birthdays
        from excess
    ) as ages
)

select
    deaths.cohort,
    strata.stratum_number as stratum,
    deaths.is_followed,
    deaths.age,
    deaths.age_group,
    deaths.age_band,
    {%- for id in cell_columns(plan) %}
    deaths.{{ id }},
    {%- endfor %}
    {%- for id in columns_of(plan, plan.variables.on_both).values() %}
    deaths.record_{{ id }},
    {%- endfor %}
    deaths.cause,
    deaths.broad_cause,
    deaths.years_followed,
    deaths.age + 0.5e0 + deaths.years_followed as exact_age,
    {{ '0e0' if plan.settings.person_time == 'report' else 'deaths.follow_up_years - deaths.years_followed' }} as years_lost,
    deaths.years_to_death is null as lacks_time,
    -- A birthday on the last day of follow-up would put a death at an age with no person-time.
    deaths.age + cast(least(floor(deaths.years_followed + 0.5), ceil(deaths.follow_up_years - 0.5)) as int) as age_at_death,
    cast(sum(case when deaths.holds_record then deaths.n else 0 end) as bigint) as linked_deaths,
    cast(sum(case when deaths.holds_record then deaths.record_key else 0 end) as bigint) as linked_key
    {%- for weighting in weightings() %}
    {%- set weight = 'deaths.' ~ weighting %},
    sum(deaths.part * {{ weight }}) as {{ weighting }},
    {%- if variance == 'two_phase' %}
    sum(deaths.part * ({{ weight }} + {{ weight }}_excess * coalesce(strata.inflation, 1))) as {{ weighting }}_own,
    {%- else %}
    sum(deaths.part * power({{ weight }}, {{ 2 if variance == 'robust' else 1 }})) as {{ weighting }}_own,
    {%- endif %}
    {%- if variance == 'two_phase' and not loop.first %}
    coalesce(sum(deaths.part * {{ weight }}_excess * sqrt(strata.inflation / nullif(strata.{{ weighting }}_excess, 0))), 0)
    {%- else %}
    0e0
    {%- endif %} as {{ weighting }}_shared
    {%- endfor %}
from parts as deaths
inner join strata on deaths.cohort = strata.cohort and deaths.stratum = strata.stratum
group by all
