{% call released(years_left='coarse(lx * ex)') %}
    with counted as (
        select
            tables.*,
            cells.* exclude (group_id, variable_number, reference_group_id, end_age, own),
            nullif(cells.end_age, 999) - cells.age as width,
            bases.shown
        from {{ with_scale(of_chosen_weighting(ref('int_release__life_table_limits'))) }} as tables
        inner join {{ ref('int_release__band_rows') }} as cells on tables.group_id = cells.group_id and cells.cause_number = 0
        left join {{ ref('int_release__row_bases') }} as bases
            on {{ place("'band'", 'cohort', 'weighting', 'sex', 'variable', 'level', 'age', "'all'") }} = bases.place
    ),

    rounded as materialized (
        select
            counted.* replace (
                {{ rounded_weighted('deaths', 'unweighted_deaths', 'counted.shown', 'counted.linked_key', 'scale') }} as deaths,
                {{ rounded_years('counted.linked_key + 1', 'cohorts.follow_up_years', 'scale') }} as person_years
            ),
            {{ fewest_years('cohorts.follow_up_years', 'scale') }} as fewest_years
        from counted
        inner join {{ ref('cohort_weightings') }} as cohorts using (cohort, weighting)
        cross join {{ ref('int_release__settings') }} as rules
    ),

    cells as (
        select
            *,
            case when person_years >= fewest_years then deaths / nullif(person_years, 0) end as mx,
            {{ has_expectancy('shown', 'partition by group_id') }} and group_id in (
                select group_id from {{ ref('int_release__group_fits') }} as fits
                where fits.kind = 'span' and fits.end_age = 999 and fits.age = rounded.first_age
            ) as has_expectancy
        from rounded
    )

    select
        tables.*,
        case when has_expectancy then exact.ex end as ex,
        exact.ex_low,
        exact.ex_high,
        coalesce(tables.weight_note, nullif(concat_ws(
            '. ',
            survivors_note,
            case when tables.shown is not null and tables.mx is null then {{ too_few('a rate') }} end,
            case when tables.end_age = 999 and not has_expectancy then {{ too_few('a life expectancy') }} end,
            {{ end_note('tables') }} || if(tables.end_age < 999, ', so see years_of_life for the partial life expectancy', ''),
            {{ infant_note('tables', 'age') }},
            {{ caveats('tables') }}
        ), '')) as note
    from {{ life_table_columns('cells', 'group_id') }} as tables
    left join {{ ref('group_life_tables') }} as exact using (cohort, weighting, sex, variable, level, age)
{% endcall %}
