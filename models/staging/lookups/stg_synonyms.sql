-- The lookup synonyms, in the form in which labels are matched. One row for each other spelling of a known label.
--
-- It is read as plain text, because every other input is typed with its help.
{%- set synonyms = staged_input(ref('synonyms')) %}

with tidied as (
    select
        {{ tidy('variable') }} as variable,
        {{ tidy('synonym') }} as synonym,
        {{ tidy('label') }} as label,
        file,
        file_row
    from ({{ input_text(synonyms) }}) as raw
)

select
    file,
    file_row,
    {{ normal_name('variable') }} as variable,
    {{ label_key('synonym') }} as synonym_key,
    label
from tidied
