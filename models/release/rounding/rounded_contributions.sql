-- What each cause adds to a gap, on rounded counts. It is withheld unless each of the two levels has a count of that cause
-- at those ages that could be shown, or small ones that come to three times the threshold.
with fits as (
    select * from {{ ref('rounded_group_fits') }}
    where kind in ('by_age', 'by_cause')
),

sides as (
    select
        fits.kind,
        fits.series,
        fits.cause_number,
        fits.age,
        bool_and(own.is_small) and sum(own.linked_deaths) < 3 * min(settings.suppress_below) as is_own_small,
        bool_and(reference.is_small) and sum(reference.linked_deaths) < 3 * min(settings.suppress_below) as is_reference_small
    from fits
    inner join {{ ref('rounded_group_cells') }} as own
        on fits.series = own.series and fits.cause_number = own.cause_number and fits.age <= own.age and fits.end_age > own.age
    inner join {{ ref('rounded_group_cells') }} as reference
        on own.reference_series = reference.series and own.cause_number = reference.cause_number and own.age = reference.age
    cross join {{ ref('settings') }} as settings
    group by all
)

select
    kind,
    series,
    cause_number,
    age,
    fits.end_age,
    case when not (sides.is_own_small or sides.is_reference_small) then fits.estimate end as estimate,
    fits.variance
from fits
inner join sides using (kind, series, cause_number, age)
