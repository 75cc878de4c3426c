-- Finds labels that clash or name nothing, and regions that the map would lack. One row for each problem found.
with labels as (
    select
        *,
        count(*) over (partition by variable, level_key) as copies,
        count(*) over (partition by variable, label) as namesakes
    from {{ ref('stg_labels') }}
),

levels as (
    select
        input,
        column_name as variable,
        label as level,
        kind,
        {{ spelling_key('label') }} as level_key
    from {{ ref('int_staging__values') }}
    where is_coded
),

variables as (
    select variable from {{ ref('int_staging__variables') }}
    union
    select variable from levels
    union
    select variable from {{ ref('stg_default_levels') }}
    union
    select variable from {{ ref('stg_default_groupings') }}
    union
    select breakdown as variable from {{ ref('stg_subpopulation_ratios') }}
    union
    select name as variable from (
        values
        ('variable'), ('cause'), ('weighting'), ('analysis'), ('first_rank'), ('last_rank'), ('age_group'), ('age_band'),
        ('age_band_at_death'), ('broad_cause'), ('time_since_census'), ('population_group')
    ) as own (name)
),

outlines as (
    select
        file,
        {{ spelling_key('region') }} as level_key
    from {{ ref('stg_boundaries') }}
),

unmapped as (
    select distinct
        files.file,
        levels.level
    from levels
    cross join (select min(outlines.file) as file from outlines) as files
    left join outlines on levels.level_key = outlines.level_key
    where
        levels.variable = 'region' and levels.input <> 'deaths' and levels.level <> 'all' and levels.level not like 'missing%'
        and files.file is not null and outlines.file is null
)

{{ select_error('level', 'is given more than once', value="concat_ws(', ', variable, level)") }}
from labels
where copies > 1 and level_key is not null

union all

{{ select_error(
    'label', 'is that of two levels, which a reader could not tell apart. The var groupings merges levels', value='label'
) }}
from labels
where namesakes > copies and label is not null

union all

{{ select_warning(
    'variable', 'names no variable of the inputs, so its label is not used',
    value="coalesce(nullif(labels.variable, 'variable'), labels.level)", file='labels.file', row='labels.file_row'
) }}
from labels
left join variables on coalesce(nullif(labels.variable, 'variable'), labels.level_key) = variables.variable
where variables.variable is null and labels.variable is not null and labels.level_key is not null

union all

{{ select_warning(
    'level', 'names no level of the inputs, so its label is not used', value="concat_ws(', ', variable, level)"
) }}
from labels
where
    level_key not in ('all', 'missing') and variable <> 'cause'
    and exists (
        select 1 from levels
        where levels.variable = labels.variable and levels.kind in ('label', 'choice')
    )
    and not exists (
        select 1 from levels
        where levels.variable = labels.variable and levels.level_key = labels.level_key
    )

union all

{{ select_warning('region', 'has no outline for some regions, so the map leaves them out', value='level', row=none) }}
from unmapped
