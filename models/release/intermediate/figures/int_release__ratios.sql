-- The regressions' ratios and their variances, moved as the rounding moves their counts. One row for each kind of fit,
-- analysis, cohort and level.
--
-- Their plain versions are those of the ratio of two counts, or of two linked shares.
with counted as (
    select
        fits.*,
        fits.level = plans.reference_level as is_reference,
        bases.counts['linked_deaths'] as shown,
        bases.counts['actual_deaths'] as shown_actual,
        bases.is_shown and (fits.fit = 'linkage' or fits.people - fits.deaths >= rules.threshold) as has_figure
    from {{ ref('int_release__fit_rows') }} as fits
    inner join {{ ref('int_rates__regressions_to_fit') }} as plans using (analysis, cohort)
    inner join {{ ref('int_release__row_bases') }} as bases
        on {{ place("'fit'", 'fit', 'analysis', 'cohort', 'level') }} = bases.place
    cross join {{ ref('int_release__settings') }} as rules
),

plain as (
    select
        *,
        linked_deaths / coalesce(actual_deaths, 1) as exact_plain,
        -- An odds ratio rests on the survivors too.
        case when has_figure then shown / coalesce(shown_actual, 1) end as rounded_plain,
        coalesce(greatest(actual_deaths - linked_deaths, 1) / actual_deaths, 1) / linked_deaths as exact_variance,
        coalesce(greatest(shown_actual - shown, 1) / shown_actual, 1) / shown as rounded_variance,
        1 / shown ** 2 + coalesce(1 / shown_actual ** 2, 0) as one_death_squared
    from counted
)

select
    fit,
    analysis,
    cohort,
    own.level,
    carried(
        own.ratio, own.exact_plain / reference.exact_plain, own.rounded_plain / reference.rounded_plain,
        least(own.shown, reference.shown)
    ) as ratio,
    if(own.is_reference, 0, widened(
        carried(
            own.log_variance, own.exact_variance + reference.exact_variance, own.rounded_variance + reference.rounded_variance,
            least(own.shown, reference.shown)
        ),
        sqrt(own.one_death_squared + reference.one_death_squared)
    )) as log_variance,
    own.level_number,
    list_transform(own.correlations, lambda one: round(one, 1)) as correlations,  -- noqa: PRS
    coalesce(own.shown_actual, own.people) as people,
    carried(own.deaths, own.linked_deaths, own.shown, own.shown) as deaths,
    own.shown as linked_deaths,
    if(own.rounded_plain + reference.rounded_plain is null, 'Suppressed: it rests on too few deaths or people', own.note) as note
from plain as own
left join (
    from plain
    where is_reference
) as reference
    using (fit, analysis, cohort)
