-- What the figures of each year rest on. One row for each design and year.
--
-- The weighting is chosen in int_bi__years, and the ages in int_bi__ages. The release runs this file again, for the
-- years that it shows.
with shown as (
    select
        design,
        year,
        ages
    from {{ ref('bi_rates') }}
    where variable = 'all'
    union all
    select
        design,
        year,
        ages
    from {{ ref('bi_linkage') }} as linkage
    anti join {{ ref('bi_rates') }} using (design, year)
    where linkage.variable = 'all'
)

select
    shown.design,
    shown.year,
    years.period,
    shown.ages,
    years.weighting,
    labels.label as weighting_label,
    shown.year = max(shown.year) over (partition by shown.design) as is_latest,
    info.synthetic,
    nullif(concat_ws(
        '. ',
        case when info.synthetic then 'SYNTHETIC DATA: these figures describe no real people' end,
        years.reason,
        years.caveat
    ), '') as note
from shown
inner join {{ ref('int_bi__years') }} as years on shown.design = years.design_label and shown.year = years.cohort
left join {{ ref('stg_default_labels') }} as labels on labels.variable = 'weighting' and years.weighting = labels.level
cross join {{ ref('build_info') }} as info
order by shown.design, shown.year
