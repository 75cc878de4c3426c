{# The variance of any figures made from int_rates__by_band, by the formula in models/cells/death_cells.sql.

   `influences` has a row for each `figure` and each cell (rate_row, band) that it rests on, with that row's
   group_id and cause_number. For each of `names`, <name>_per_death is how far a death in the cell moves the
   figure, and <name>_per_year is how far the loss of a person-year does.
   The result has figure, and each <name>_variance. A figure is named by some row of int_rates__rate_keys. #}
{% macro variances(influences, names) %}
    with of_deaths as (
        select
            one.figure
            {%- for name in names %},
            sum(cells.own * one.{{ name }}_per_death ** 2) as {{ name }}
            {%- endfor %}
        from {{ influences }} as one
        inner join {{ ref('int_rates__by_band') }} as cells on one.rate_row = cells.rate_row and one.band = cells.band
        group by one.figure
    ),

    -- Summing over one band before the other is joined keeps the engine from pairing all bands first.
    by_other_band as (
        select
            one.figure,
            one.rate_row,
            products.other_band as band
            {%- for name in names %},
            sum(2 * one.{{ name }}_per_death * products.deaths_by_years + one.{{ name }}_per_year * products.years_by_years)
                as {{ name }}
            {%- endfor %}
        from {{ ref('int_rates__variance_lost_time') }} as products
        inner join {{ influences }} as one on products.rate_row = one.rate_row and products.band = one.band
        group by one.figure, one.rate_row, products.other_band
    ),

    of_lost_years as (
        select
            figure
            {%- for name in names %},
            sum(other.{{ name }}_per_year * by_other_band.{{ name }}) as {{ name }}
            {%- endfor %}
        from by_other_band
        inner join {{ influences }} as other using (figure, rate_row, band)
        group by figure
    ),

    by_block as (
        select
            one.figure,
            terms.is_cluster
            {%- for name in names %},
            sum(
                one.{{ name }}_per_death * terms.block_deaths * {{ is_of_cause('terms', 'one.cause_number') }}
                + one.{{ name }}_per_year * terms.block_years
            ) as {{ name }}
            {%- endfor %}
        from {{ influences }} as one
        inner join {{ ref('int_rates__variance_blocks') }} as terms on one.group_id = terms.group_id and one.band = terms.band
        group by one.figure, terms.block, terms.is_cluster
    ),

    -- The people of a cluster vary together, which adds to a variance. A stratum's total is fixed, which takes from it.
    of_blocks as (
        select
            figure
            {%- for name in names %},
            sum(if(is_cluster, 1, -1) * {{ name }} * {{ name }}) as {{ name }}
            {%- endfor %}
        from by_block
        group by figure
    )

    select
        figure
        {%- for name in names %},
        rates.variance_scale
        * (of_deaths.{{ name }} + coalesce(of_lost_years.{{ name }}, 0) + coalesce(of_blocks.{{ name }}, 0)) as {{ name }}_variance
        {%- endfor %}
    from of_deaths
    left join of_lost_years using (figure)
    left join of_blocks using (figure)
    inner join {{ ref('int_rates__rate_keys') }} as rates on of_deaths.figure = rates.rate_row
{% endmacro %}


{# The share of a death that a row of int_rates__variance_cells has in a band of int_rates__variance_cell_bands; and the years that it loses there. #}
{% macro dies_in_band() -%}
    share * coalesce(age_at_death >= band_age and age_at_death < end_age, false)::int
{%- endmacro %}


{% macro lost_time_in_band() -%}
    lost_per_year * greatest(least(to_age, end_age) - greatest(from_age, band_age), 0)
{%- endmacro %}
