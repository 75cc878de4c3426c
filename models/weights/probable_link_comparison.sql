-- Weighted deaths against the deaths that the highly probable links imply (Fawcett and others 2002, Tables 15-21). One
-- row for each cohort, age band at death, sex and ethnicity.
select
    cohort,
    age_band_at_death,
    sex,
    ethnicity,
    linked_deaths,
    weighted_deaths,
    probable_link_deaths,
    100 * (weighted_deaths / nullif(probable_link_deaths, 0) - 1) as percent_difference,
    case
        when weighted_deaths is null then 'The raking margins of this cohort could not be met'
        when probable_link_deaths = 0 then 'No highly probable link'
    end as note
from {{ ref('int_weights__probable_links') }}
where coding = 'ethnicity'
