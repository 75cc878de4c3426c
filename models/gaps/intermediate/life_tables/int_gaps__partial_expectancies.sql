-- Each group's life expectancy within its age range, with its variance. One row for each group.
--
-- The release runs this file again, on the figures that may leave.
select
    rates.rate_row,
    tables.group_id as life_table_group_id,
    spans.age,
    spans.end_age,
    fits.estimate,
    tables.variance_scale * fits.variance as variance,
    fits.one_death,
    fits.sparse_variance,
    case
        when spans.age is null
            then 'The life table does not hold this age range whole, so there is no partial life expectancy'
        when fits.estimate is null
            then 'Some age has no rate, or the open band no deaths, so there is no partial life expectancy'
        when rates.age_range = 'all' and (spans.age > 0 or spans.end_age < 999)
            then 'The life expectancy is that of ages ' || {{ ages_label('spans.age', 'spans.end_age') }}
    end as span_note,
    nullif(concat_ws(
        '. ', span_note, case when spans.end_age = 999 then {{ end_note('tables') }} end, {{ infant_note('tables', 'spans.age') }}
    ), '') as note
from {{ ref('int_rates__rate_keys') }} as rates
left join {{ ref('int_gaps__life_table_limits') }} as tables using (cohort, weighting, sex, level_number)
left join {{ ref('int_gaps__life_table_spans') }} as spans
    on tables.variable_number = spans.variable_number and rates.age_range = spans.age_range
left join {{ ref('int_gaps__life_table_fits') }} as fits
    on fits.kind = 'span' and tables.group_id = fits.group_id and spans.age = fits.age and spans.end_age = fits.end_age
where rates.cause_number = 0 and not rates.is_for_life_table
