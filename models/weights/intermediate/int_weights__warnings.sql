-- The warnings about the weights. One row for each warning.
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
