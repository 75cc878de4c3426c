{# Stands in for int_rates__by_band where the bands of life tables are chosen. Those rules ask for ten deaths, or for one.
   Each thirty that are expected count as ten, so that main all but surely has every band that the release has. #}
{% macro expected_by_band(groups) -%}
    (
        select
            groups.rate_row,
            bands.band,
            sum(people.years) as person_years,
            sum(people.years * {{ usual_rate('people.age', 'people.end_age') }}) as deaths,
            deaths / if(groups.design = 'counts', 30, 3) as linked_deaths,
            sum(people.entering) as entering,
            arg_min(people.continuing, people.age) as continuing,
            sum(people.size) as size
        from {{ groups }} as groups
        inner join {{ ref('int_release__people_by_age') }} as people using (design, cohort, level_number, sex)
        inner join {{ ref('int_rates__age_bands') }} as bands
            on groups.banding = bands.banding and people.age = bands.age and bands.is_for_life_table
        group by groups.rate_row, groups.design, bands.band
    )
{%- endmacro %}


{# The columns of a life table that follow from its released rates. `cells` has age, width, mx, and ax if that is given.
   The survivors are unknown past a blank band. The columns rough_... run on there, at the usual rate for the band. #}
{% macro life_table_columns(cells, table) -%}
    (
        with filled as (
            select
                *,
                coalesce(mx, {{ usual_rate('age', 'coalesce(age + width, 999)') }}) as rough_mx,
                -- As in python/census_mortality/life_tables/spans.py and routine.py.
                least(width * (rough_mx - 0.1) + 1e-7, 500) as thinning,
                least(coalesce(ax, width * (1 / thinning - 1 / (exp(thinning) - 1))), 1 / rough_mx) as rough_ax,
                least(width * rough_mx / (1 + (width - rough_ax) * rough_mx), 1) as rough_qx
            from {{ cells }}
        ),

        survived as (
            select
                *,
                100000 * coalesce(product(1 - rough_qx) over younger, 1) as rough_lx,
                rough_lx * (coalesce(width, 0) * (1 - rough_qx) + rough_ax * rough_qx) as rough_years_lived,
                count(*) over younger > count(mx) over younger as is_past_blank
            from filled
            window younger as (partition by {{ table }} order by age rows between unbounded preceding and 1 preceding)
        )

        select
            * exclude (ax),
            case when mx is not null then rough_ax end as ax,
            case when mx is not null then rough_qx end as qx,
            1 - qx as px,
            case when not is_past_blank then rough_lx end as lx,
            lx * qx as dx,
            case when dx is not null then rough_years_lived end as years_lived,
            case when is_past_blank then 'Suppressed in part: a younger band is blank, so the survivors are too' end
                as survivors_note
        from survived
    )
{%- endmacro %}


{# Whether a row of a life table may have its life expectancy. Two in a row would give the deaths of the band between them.
   `by_age` is the window of the table's rows. #}
{% macro has_expectancy(shown, by_age) -%}
    (
        row_number() over ({{ by_age }} order by age) = 1
        or coalesce(
            {{ shown }} + lag({{ shown }}) over ({{ by_age }} order by age) is not null
            and sum({{ shown }}) over ({{ by_age }} order by age desc) >= {{ many_deaths() }},
            false
        )
    )
{%- endmacro %}


{# A life expectancy turns on the deaths of its open band, unless few people live so long. So some band that reaches this
   age must be shown. #}
{% macro age_that_few_reach() %}{{ return(95) }}{% endmacro %}


{# The spans of the groups' released life tables, as in int_gaps__life_table_spans. #}
{% macro released_spans() -%}
    {{ recomputed('int_gaps__life_table_spans', int_gaps__life_table_bands=ref('int_release__band_rows'), settings=ref('settings')) }}
{%- endmacro %}


{# The gaps between the groups' life tables that may be released, as in int_gaps__life_expectancy_gaps. #}
{% macro released_gaps() -%}
    (
        select * replace (regexp_replace(note, 'There is no age at which[^.]*', {{ too_few('a gap') }}) as note)
        from {{ recomputed(
            'int_gaps__life_expectancy_gaps',
            int_gaps__life_table_limits=ref('int_release__life_table_limits'),
            int_gaps__life_table_fits=ref('int_release__group_fits')
        ) }}
    )
{%- endmacro %}


{# The groups' life expectancies that may be released, as in int_gaps__partial_expectancies. #}
{% macro released_expectancies() -%}
    (
        select * replace (regexp_replace(note, 'Some age has no rate[^.]*', {{ too_few('a life expectancy') }}) as note)
        from {{ recomputed(
            'int_gaps__partial_expectancies',
            int_rates__rate_keys=ref('int_release__rate_keys'),
            int_gaps__life_table_limits=ref('int_release__life_table_limits'),
            int_gaps__life_table_spans=released_spans(),
            int_gaps__life_table_fits=ref('int_release__group_fits')
        ) }}
    )
{%- endmacro %}
