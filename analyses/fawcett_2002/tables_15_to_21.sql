-- Weighted deaths against those from the highly probable links. Tables 15-18 are by sole ethnicity, and 19-21 by
-- prioritised. The report's oldest band is 65-77.
select
    cohort,
    coding,
    sex,
    replace(replace(age_band_at_death, '65-74', '65+'), '75+', '65+') as age_at_death,
    ethnicity,
    sum(linked_deaths) as linked_deaths,
    round(sum(weighted_deaths)) as weighted_deaths,
    round(sum(probable_link_deaths)) as probable_link_deaths,
    round(100 * (sum(weighted_deaths) / nullif(sum(probable_link_deaths), 0) - 1)) as percent_difference
from {{ ref('int_weights__probable_links') }}
group by all
order by all
