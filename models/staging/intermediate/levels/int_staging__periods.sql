-- The periods that the var periods lists. One row for each period, with its first and last year.
--
-- A period is named by its middle year, rounded down.
with listed (years) as (
    values
    {%- for period in plan().settings.periods or [] %}
    ('{{ period }}'),
    {%- endfor %}
    ('')
),

bounded as (
    select
        try_cast(substr(years, 1, 4) as int) as first_year,
        try_cast(substr(years, 6, 4) as int) as last_year
    from listed
    where years <> ''
)

select
    cast(floor((first_year + last_year) / 2) as int) as period,
    first_year,
    last_year
from bounded
