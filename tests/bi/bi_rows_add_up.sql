-- In each design, year and variable, adds_up is true exactly where the rows' deaths sum to the total in main. Where it
-- is false, every row has a note. The levels of people always add up, unless their weighting could not be made.
with totals as (
    select
        scopes.design_label as design,
        scopes.cohort as year,
        scopes.variable,
        unnest(['bi_rates', 'bi_rates_by_sex', 'bi_rates_by_cause']) as table_name,
        rates.deaths as total,
        scopes.design <> 'counts' and rates.deaths is not null as must_add_up
    from {{ ref('int_bi__ages') }} as scopes
    left join {{ ref('mortality_rates') }} as rates
        on
            scopes.cohort = rates.cohort and scopes.weighting = rates.weighting and scopes.age_range = rates.age_range
            and (rates.sex, rates.cause, rates.variable) = ('all', 'all', 'all')
    union all
    select
        'Linked census' as design,
        cohort as year,
        variable,
        'bi_linkage' as table_name,
        sum(actual_deaths) as total,
        true as must_add_up
    from {{ ref('linkage_rates') }}
    group by all
),

sums as (
    {%- for name in ['bi_rates', 'bi_rates_by_sex', 'bi_rates_by_cause', 'bi_linkage'] %}
    {{ 'union all' if not loop.first }}
    select
        design,
        year,
        variable,
        '{{ name }}' as table_name,
        {{ whole_sum('deaths') }} as deaths,
        list(distinct adds_up) as flags,
        count(note) = count(*) as has_notes
    from {{ ref(name) }}
    group by all
    {%- endfor %}
)

select *
from totals
full join sums using (design, year, variable, table_name)
where
    case
        -- Counts may have no sexes, and any design may have no causes.
        when sums.flags is null then table_name in ('bi_rates', 'bi_linkage')
        when coalesce(abs(sums.deaths - totals.total) <= 1e-6 * totals.total, false) then sums.flags <> [true]
        else totals.must_add_up is not false or sums.flags <> [false] or not sums.has_notes
    end
