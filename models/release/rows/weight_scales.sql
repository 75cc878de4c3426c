-- The power of ten nearest to a survey's mean weight. Its weighted figures are rounded on that scale.
select
    survey.cohort,
    survey.weighting,
    10 ** round(log10(nullif(survey.person_years, 0) / nullif(records.person_years, 0))) as scale
from {{ ref('standardised_rates') }} as survey
inner join {{ ref('standardised_rates') }} as records using (design, cohort, sex, age_range, cause, variable)
where
    survey.is_survey and records.weighting = 'unweighted'
    and (sex, age_range, cause, variable) = ('all', 'all', 'all', 'all')
