-- The power of ten nearest to a survey's mean weight, on which scale its weighted figures are rounded. One row for each
-- survey.
select
    survey.cohort,
    survey.weighting,
    10 ** round(log10(nullif(survey.person_years, 0) / nullif(records.person_years, 0))) as scale
from {{ ref('int_rates__standardised') }} as survey
inner join {{ ref('int_rates__standardised') }} as records using (design, cohort, sex, age_range, cause, variable)
where
    survey.is_survey and records.weighting = 'unweighted'
    and (sex, age_range, cause, variable) = ('all', 'all', 'all', 'all')
