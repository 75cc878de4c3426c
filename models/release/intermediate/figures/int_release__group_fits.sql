-- The groups' partial life expectancies and gaps that may be released. One row for each group and figure; the column
-- `kind` says which kind of figure, as in int_gaps__life_table_fits.
--
-- They are the exact figures. One is withheld if a single person could decide its ages or its size: where a band has
-- only a few people, where only a few were due to reach the last age, or where the open band is blank. A cause's part of
-- a gap follows two counts directly, so it moves as far as the rounding moved them.
with bases as not materialized (
    select * from {{ ref('int_release__row_bases') }}
),

cells as (
    select
        cells.*,
        band.shown,
        band.records,
        whole.shown as all_shown,
        whole.records as all_records
    from {{ ref('int_release__band_rows') }} as cells
    inner join {{ ref('int_release__rate_keys') }} using (group_id, cause_number)
    left join bases as band
        on {{ place("'band'", 'cohort', 'weighting', 'sex', 'variable', 'level', 'age', 'cause') }} = band.place
    left join bases as whole
        on {{ place("'rate'", 'cohort', 'weighting', 'sex', "'all'", 'cause', 'variable', 'level') }} = whole.place
),

-- The open band of counts may gather narrower bands, of which main's own open band is the last.
tops as (
    select distinct cast(split_part(place, chr(31), 2) as int) as group_id from bases
    where
        starts_with(place, 'gathered') and is_shown and split_part(place, chr(31), 3) = 'all'
        and try_cast(split_part(place, chr(31), 4) as int) >= {{ age_that_few_reach() }}
),

spans as (
    select
        tables.group_id,
        tables.reference_group_id,
        spans.age,
        spans.end_age,
        bool_or(spans.age_range = 'all') as is_whole_table,
        min(cells.all_shown) as deaths,
        bool_and(
            (tables.design = 'counts' or cells.people = 0 or cells.people >= rules.threshold)
            and tables.sure_end >= if(spans.end_age = 999, least(96, settings.open_age + 1), spans.end_age)
            and (
                cells.end_age < 999 or cells.people = 0
                or (cells.shown is not null and (
                    tables.design <> 'counts' or tables.group_id in (from tops)
                    or (tables.cohort, cells.age, cells.end_age) in (from {{ ref('age_cells') }})
                ))
            )
        ) as is_sure
    from {{ ref('int_release__life_table_limits') }} as tables
    inner join {{ released_spans() }} as spans on tables.variable_number = spans.variable_number
    inner join cells
        on tables.group_id = cells.group_id and cells.cause_number = 0 and spans.age <= cells.age and spans.end_age > cells.age
    cross join {{ ref('int_release__settings') }} as rules
    cross join {{ ref('settings') }} as settings
    group by all
),

fits as not materialized (
    select * from {{ ref('int_gaps__life_table_fits') }}
),

gaps as (
    select
        fits.*,
        own.reference_group_id
    from fits
    inner join spans as own on fits.group_id = own.group_id and own.is_whole_table
    inner join spans as reference on own.reference_group_id = reference.group_id and reference.is_whole_table
    where
        fits.kind = 'by_cause' and own.is_sure and reference.is_sure and fits.end_age <= own.end_age
        and own.deaths >= {{ many_deaths() }} and reference.deaths >= {{ many_deaths() }}
),

parts as (
    select
        'by_age' as kind,
        cells.group_id,
        cells.reference_group_id,
        cells.cause_number,
        cells.age,
        cells.end_age,
        case when min(fits.age) = cells.age and max(fits.end_age) = cells.end_age then {{ whole_sum('fits.estimate') }} end
            as estimate,
        sum(fits.variance) as variance
    from cells
    inner join gaps on cells.group_id = gaps.group_id and gaps.cause_number = 0
    left join fits
        on
            fits.kind = 'by_age' and cells.group_id = fits.group_id and cells.cause_number = fits.cause_number
            and cells.age <= fits.age and cells.end_age > fits.age
    where cells.age >= gaps.age and cells.age < gaps.end_age
    group by cells.group_id, cells.reference_group_id, cells.cause_number, cells.age, cells.end_age
    union all by name
    select * from gaps
),

-- Each count, with how far it was rounded, per person.
counts as (
    select
        kind,
        group_id,
        cause_number,
        if(kind = 'by_age', age, 0) as counted_age,
        min(if(kind = 'by_age', shown - records, all_shown - all_records)) / nullif(sum(size), 0) as rounding,
        min(if(kind = 'by_age', shown, all_shown)) / nullif(sum(size), 0) ** 2 as variance
    from cells
    cross join (values ('by_age'), ('by_cause')) as kinds (kind)
    group by all
)

select
    parts.* exclude (reference_group_id) replace (
        parts.estimate + if(
            (parts.kind, parts.cause_number) = ('by_cause', 0),
            0,
            (reference.rounding - own.rounding) * sqrt(greatest(parts.variance, 0) / (own.variance + reference.variance))
        ) as estimate
    )
from (
    select
        *,
        if(kind = 'by_age', age, 0) as counted_age
    from parts
) as parts
left join counts as own using (kind, group_id, cause_number, counted_age)
left join (select * rename (group_id as reference_group_id) from counts) as reference
    using (kind, reference_group_id, cause_number, counted_age)

union all by name

select fits.* from fits
inner join spans on fits.group_id = spans.group_id and fits.age = spans.age and fits.end_age = spans.end_age
where fits.kind = 'span' and spans.is_sure
