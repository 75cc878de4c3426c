-- The labels input, typed: the names that the user wants the schema bi and the report to show. One row for each
-- variable and level.
--
-- level_key matches a level as any other input does. It matches a variable or a cause by its name in lower case.
select
    labels.file,
    labels.file_row,
    labels.variable,
    labels.level,
    labels.label,
    case
        when labels.variable in ('variable', 'cause', 'weighting', 'analysis') then {{ normal_name('labels.level') }}
        else {{ spelling_key(level_key('labels.variable', 'labels.level')) }}
    end as level_key
from ({{ typed_input(source('census_mortality', 'labels')) }}) as labels
