-- The coefficients of the regional model that vary by region, as in Figure 2 of Richardson and others 2009. One row for
-- each cohort, region, term and level.
--
-- The release runs this file again, on the figures that may leave.
select
    cohort,
    region,
    if(variable = 'all', 'intercept', variable) as term,
    level,
    case when variable <> 'all' then reference_level end as reference_level,
    coefficient,
    coefficient_low,
    coefficient_high,
    case when coefficient is null then coalesce(note, 'Some ethnic group has no person-time') end as note
from {{ ref('int_smoothing__regional_fits') }} as fits
where analysis = 'full' and method = 'bayes' and (variable = 'all' or (variable = 'ethnicity' and level <> fits.reference_level))
order by cohort, region, term, level
