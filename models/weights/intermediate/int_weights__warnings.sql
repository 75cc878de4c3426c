-- The warnings about the weights. One row for each warning.
with half_years as (
    select
        *,
        cast(regexp_extract(level, '^([0-9]+)', 1) as double) as months
    from {{ ref('linkage_rates') }}
    where variable = 'time_since_census' and level <> 'missing'
),

-- A straight line through the share linked, by least squares over the deaths.
lines as (
    select
        cohort,
        min(months) as first_month,
        max(months) as last_month,
        sum(linked_deaths) / sum(actual_deaths) as share,
        sum(actual_deaths * months) / sum(actual_deaths) as mean_month,
        sum(actual_deaths * months * months) - power(sum(actual_deaths * months), 2) / sum(actual_deaths) as spread,
        sum(linked_deaths * months) - sum(linked_deaths) * sum(actual_deaths * months) / sum(actual_deaths) as product
    from half_years
    group by cohort
    having count(*) > 1
),

falls as (
    select
        cohort,
        least(share + (first_month - mean_month) * product / spread, 1) as first_share,
        greatest(share + (last_month - mean_month) * product / spread, 0) as last_share
    from lines
    where -product > 3 * sqrt(share * (1 - share) * spread)
)

select
    cohort,
    'Linkage falls with time since the census' as kind,
    'In cohort ' || cohort || ', linkage falls with time since the census, from about ' || cast(round(100 * first_share) as int)
    || '% of deaths to ' || cast(round(100 * last_share) as int) || '%. No weight allows for that, so the weighted deaths come '
    || 'too early, which makes rates too high. A shorter follow-up has less of this bias' as message
from falls
where first_share - last_share > 0.1

union all

select
    cohort,
    'The raking margins could not be met, so there is no w_raked' as kind,
    'Cohort ' || cohort || ' has no w_raked. ' || note as message
from {{ ref('weight_diagnostics') }}
where note is not null

union all

select distinct
    cohort,
    'Some deaths are pooled across age bands or ethnic groups' as kind,
    'Cohort ' || cohort || ' has no linked death at ages ' || age_band || ' in the ethnic group ' || ethnicity
    || ', so those deaths are pooled across age bands or ethnic groups, into: ' || stratum as message
from {{ ref('int_weights__final_strata') }}
where reason = 'crossed'
