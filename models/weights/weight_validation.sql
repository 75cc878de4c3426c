-- Weighted against actual deaths, by each variable of the death record (Fawcett and others 2002, Tables 37-40). One row
-- for each cohort, weighting, variable and level.
select
    tallies.cohort,
    weightings.weighting,
    tallies.variable,
    tallies.level,
    tallies.actual_deaths,
    tallies.linked_deaths,
    {{ weight_of(weightings(), 'tallies.') }} as weighted_deaths,
    diagnostics.note
from {{ ref('int_weights__death_tallies') }} as tallies
{{ each_weighting(weights()) }}
left join {{ ref('weight_diagnostics') }} as diagnostics
    on tallies.cohort = diagnostics.cohort and weightings.weighting = diagnostics.weighting
