-- How far apart the regions' rates are, and how much of that adjustment removes (Richardson and others 2009). One row
-- for each cohort and analysis.
--
-- The release runs this file again, on the figures that may leave.
with spreads as (
    select
        cohort,
        analysis,
        case when count(standardised_rate) = count(*) then min(standardised_rate) end as lowest_rate,
        case when count(standardised_rate) = count(*) then max(standardised_rate) end as highest_rate,
        highest_rate / lowest_rate - 1 as spread,
        min(note) as note
    from {{ ref('int_smoothing__regional_fits') }}
    where method = 'bayes' and variable = 'all' and region <> 'all'
    group by cohort, analysis
)

select
    own.cohort,
    own.analysis,
    own.lowest_rate,
    own.highest_rate,
    1 - own.spread / nullif(unadjusted.spread, 0) as share_explained,
    coalesce(
        own.note, unadjusted.note,
        case when unadjusted.cohort is null then 'There is no ethnicity or income to adjust for' end
    ) as note
from spreads as own
left join spreads as unadjusted on own.cohort = unadjusted.cohort and unadjusted.analysis = 'age_sex'
order by own.cohort, own.analysis
