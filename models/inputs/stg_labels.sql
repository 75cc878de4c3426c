-- The user's display names. A level is matched as it is in any other input, and a variable or a cause by its normal name.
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
