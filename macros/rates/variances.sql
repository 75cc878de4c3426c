{# The variance of any figures made from rate_cells, by the formula in death_cells.

   `influences` has a row for each figure_id and each cell (rate_id, band) that it rests on. For each
   of `names`, <name>_per_death is how far a death in the cell moves the figure, and <name>_per_year
   is how far the loss of a person-year does. A figure_id is some rate_id of the same weighting.
   The result has figure_id, and each <name>_variance. #}
{% macro variances(influences, names) %}
    with of_deaths as (
        select
            one.figure_id
            {%- for name in names %},
            sum(cells.own_variance * one.{{ name }}_per_death ** 2) as {{ name }}
            {%- endfor %}
        from {{ influences }} as one
        inner join {{ ref('rate_cells') }} as cells on one.rate_id = cells.rate_id and one.band = cells.band
        group by one.figure_id
    ),

    of_lost_years as (
        select
            one.figure_id
            {%- for name in names %},
            sum(other.{{ name }}_per_year * (
                2 * one.{{ name }}_per_death * products.deaths_by_years + one.{{ name }}_per_year * products.years_by_years
            )) as {{ name }}
            {%- endfor %}
        from {{ ref('rate_products') }} as products
        inner join {{ influences }} as one on products.rate_id = one.rate_id and products.band = one.band
        inner join {{ influences }} as other
            on one.figure_id = other.figure_id and one.rate_id = other.rate_id and products.other_band = other.band
        group by one.figure_id
    ),

    -- Each weight is a column here, which takes a fifth as many rows through the largest join.
    by_weight as (
        select
            one.figure_id - rates.weighting_number as figure_id,
            rates.series,
            rates.cause_number,
            one.band
            {%- for weighting in weights() %}{% for name in names %}{% for unit in ['death', 'year'] %},
            max(case when rates.weighting = '{{ weighting }}' then one.{{ name }}_per_{{ unit }} end) as {{ weighting }}_{{ name }}_per_{{ unit }}
            {%- endfor %}{% endfor %}{% endfor %}
        from {{ influences }} as one
        inner join {{ ref('rate_rows') }} as rates on one.rate_id = rates.rate_id
        group by all
    ),

    by_stratum as (
        select
            one.figure_id
            {%- for weighting in weights() %}{% for name in names %},
            sum(
                one.{{ weighting }}_{{ name }}_per_death * shares.{{ weighting }}_shared * (one.cause_number in (0, shares.cause_number))::int
                + one.{{ weighting }}_{{ name }}_per_year * shares.{{ weighting }}_shared_years
            ) as {{ weighting }}_{{ name }}
            {%- endfor %}{% endfor %}
        from {{ ref('rate_shares') }} as shares
        inner join by_weight as one on shares.series = one.series and shares.band = one.band
        group by one.figure_id, shares.stratum
    ),

    -- A stratum's deaths are a fixed total, so whatever they move alike can't vary with linkage.
    fixed as (
        select
            figure_id + unnest(range(1, {{ weights() | length + 1 }})) as figure_id
            {%- for name in names %},
            unnest([{% for weighting in weights() %}sum({{ weighting }}_{{ name }} * {{ weighting }}_{{ name }}), {% endfor %}]) as {{ name }}
            {%- endfor %}
        from by_stratum
        group by by_stratum.figure_id
    )

    select
        figure_id
        {%- for name in names %},
        of_deaths.{{ name }} + coalesce(of_lost_years.{{ name }}, 0) - coalesce(fixed.{{ name }}, 0) as {{ name }}_variance
        {%- endfor %}
    from of_deaths
    left join of_lost_years using (figure_id)
    left join fixed using (figure_id)
{% endmacro %}
