-- The sums that a reader could form, within and across the released tables. One row for each count that is a total, and
-- each family of counts that are its parts.
--
-- Counts with the same dimensions are a family, and don't overlap. So the counts of a family that meet another count's
-- conditions are parts of that count. is_whole says that the parts make up the whole count: they are levels and not
-- subsets, and nearly all such sums have no remainder. Otherwise the parts are only within the count.
with cells as (
    select
        cell,
        design,
        cohort,
        conditions,
        records,
        bool_and(is_gridded) as is_gridded,
        bool_or(is_empty) as is_empty,
        -- Two tables can count the same conditions differently, as where the two records disagree on a sex.
        row_number() over (partition by design, cohort, conditions order by min(place)) as version
    from {{ ref('int_release__listed') }}
    where records is not null
    group by cell, design, cohort, conditions, records
),

implied as (
    select
        own.cell,
        list(wider.wider) as conditions
    from (
        select
            *,
            unnest(conditions) as condition
        from cells
    ) as own
    inner join {{ ref('int_release__wider_conditions') }} as wider using (design, cohort, condition)
    group by own.cell
),

described as materialized (
    select
        cells.*,
        list_sort(list_distinct(cells.conditions || coalesce(implied.conditions, []))) as all_conditions,
        list_transform(cells.conditions, lambda one: {{ dimension_of('one') }}) as dimensions,  -- noqa: PRS
        list_transform(all_conditions, lambda one: {{ dimension_of('one') }}) as all_dimensions,
        list_filter(cells.conditions, lambda one: ends_with(one, chr(31))) as subsets
    from cells
    left join implied using (cell)
),

shapes as (
    select
        *,
        dense_rank() over (order by design, cohort, dimensions, version) as family,
        dense_rank() over (order by design, cohort, dimensions, version, all_dimensions, is_gridded) as shape
    from (select distinct * exclude (cell, conditions, all_conditions, records, is_empty) from described) as kinds
),

shaped as materialized (
    select
        described.cell,
        described.conditions,
        described.all_conditions,
        described.records,
        described.is_empty,
        shapes.family,
        shapes.shape
    from described
    inner join shapes using (design, cohort, dimensions, version, all_dimensions, subsets, is_gridded)
),

-- In a grid, the sums over one dimension at a time imply the rest.
steps as (
    select distinct
        parts.shape,
        parts.family,
        wholes.family as whole_family,
        list_transform(wholes.dimensions, lambda one: list_position(parts.all_dimensions, one)) as kept,
        list_has_all(wholes.subsets, parts.subsets) as are_levels
    from shapes as parts
    inner join shapes as wholes using (design, cohort)
    where
        parts.dimensions <> wholes.dimensions and list_has_all(parts.all_dimensions, wholes.dimensions)
        and (not parts.is_gridded or len(parts.dimensions) - len(list_intersect(parts.dimensions, wholes.dimensions)) = 1)
),

parts as (
    select
        shaped.*,
        steps.whole_family,
        steps.are_levels,
        list_select(shaped.all_conditions, steps.kept) as of_whole
    from shaped
    inner join steps using (shape)
),

sums as (
    select
        parts.family,
        parts.whole_family,
        wholes.cell as whole,
        list(parts.cell order by parts.cell) as parts,
        wholes.records - sum(parts.records) as remainder,
        bool_and(parts.are_levels) as are_levels
    from parts
    inner join shaped as wholes on parts.whole_family = wholes.family and parts.of_whole = wholes.conditions
    group by parts.family, parts.whole_family, wholes.cell, wholes.records
),

-- A table whose rows only deaths give has none for a count of 0. It could then be short of any of its totals.
with_gaps as (
    select distinct steps.family
    from steps
    inner join shaped as wholes on steps.whole_family = wholes.family and wholes.records = 0 and not wholes.is_empty
    anti join sums on steps.family = sums.family and wholes.cell = sums.whole
    anti join shapes on steps.family = shapes.family and shapes.is_gridded
)

select
    whole,
    parts,
    remainder,
    are_levels and remainder < 1e-3 and family not in (from with_gaps)
    and avg((remainder < 1e-3)::int) over (partition by family, whole_family) > 0.9 as is_whole
from sums
where remainder > -1e-3
order by whole, family
