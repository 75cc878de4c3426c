-- The levels of every regression, and whether each may have its ratio. One row for each kind of fit, analysis, cohort and
-- level that may be named.
--
-- `factor` is how far the rounding moved the level's deaths against the reference's. A ratio of linked shares is not moved.
-- An odds ratio rests on the survivors too, so there must be enough of them. An index needs every level that has a rank.
with levels as (
    select
        fits.*,
        plans.* exclude (analysis, cohort),
        if(fit = 'linkage', 1, bases.factor) as own_factor,
        bases.is_shown
        and (fit = 'linkage' or plans.design = 'counts' or bases.people - bases.shown >= rules.threshold) as is_enough
    from {{ named_rows('fit', 'fit analysis cohort level') }} as fits
    inner join {{ ref('int_rates__regressions_to_fit') }} as plans using (analysis, cohort)
    inner join {{ ref('int_release__row_bases') }} as bases
        on {{ place("'fit'", 'fit', 'analysis', 'cohort', 'level') }} = bases.place
    cross join {{ ref('int_release__settings') }} as rules
),

ranked as (
    select
        design,
        cohort,
        variable as exposure,
        list(level) as ranked_levels
    from {{ ref('variable_levels') }}
    where is_ordered
    group by all
)

select
    levels.*,
    own_factor / min(own_factor) filter (level = reference_level) over same_fit as factor,
    coalesce(is_enough and bool_or(is_enough and level = reference_level) over same_fit, false) as has_ratio,
    coalesce(list_has_all(list(level) filter (is_enough) over same_fit, ranked.ranked_levels), false) as has_every_rank
from levels
left join ranked using (design, cohort, exposure)
window same_fit as (partition by fit, analysis, cohort)
