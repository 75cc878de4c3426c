-- Each group's gap in life expectancy to its reference level, with the ages that the gap covers. One row for each
-- cohort, weighting, sex, variable and level other than the reference.
--
-- The release runs this file again, on the figures that may leave.
select
    tables.group_id,
    tables.reference_group_id,
    tables.cohort,
    tables.weighting,
    tables.sex,
    tables.variable,
    tables.level,
    tables.reference_level,
    tables.variance_scale,
    tables.first_age,
    {{ ages_label('fits.age', 'fits.end_age') }} as ages,
    nullif(fits.end_age, 999) - fits.age as span,
    {{ with_bounded_interval('gap', 'fits.estimate', 'tables.variance_scale * fits.variance', 'span') }},
    coalesce(tables.weight_note, nullif(concat_ws(
        '. ',
        case
            when fits.estimate is null then 'There is no age at which both this level and the reference have a rate'
            when fits.age > tables.first_age or fits.end_age < tables.end_age
                then
                    'The gap is that of ages ' || {{ ages_label('fits.age', 'fits.end_age') }}
                    || ', at which both this level and the reference have rates'
            when fits.end_age < 999 then {{ end_note('tables') }} || ', so the gap is in partial life expectancy'
            else {{ end_note('tables') }}
        end,
        {{ caveats('tables') }}
    ), '')) as note
from {{ ref('int_gaps__life_table_limits') }} as tables
left join {{ ref('int_gaps__life_table_fits') }} as fits
    on tables.group_id = fits.group_id and fits.kind = 'by_cause' and fits.cause_number = 0
where tables.variable <> 'all' and tables.group_id <> tables.reference_group_id
