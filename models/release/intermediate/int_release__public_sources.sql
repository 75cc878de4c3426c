-- The kinds of figure that rest only on inputs in the var public_inputs, and so are released exactly. One row for each
-- such source.
--
-- A design is also named by each of its cohorts and weightings.
with sources as (
    select * from (
        values
        ('deaths', ['deaths']),
        ('census', ['census', 'deaths']),
        ('subpopulation', ['census', 'deaths']),
        ('follow_up', ['follow_up']),
        ('counts', ['mortality_counts', 'annual_counts', 'oldest_deaths', 'populations']),
        ('smoothed', ['mortality_counts', 'annual_counts', 'oldest_deaths', 'populations', 'death_registrations'])
    ) as sources (name, inputs)
),

public as (
    select sources.name
    from sources
    cross join {{ ref('settings') }} as settings
    where list_has_any(sources.inputs, settings.public_inputs) and not list_has_any(sources.inputs, settings.private_inputs)
)

select 'official' as name
union all
select name from public
union all
select concat(weightings.cohort, weightings.weighting) as name
from {{ ref('cohort_weightings') }} as weightings
inner join public on weightings.design = public.name
