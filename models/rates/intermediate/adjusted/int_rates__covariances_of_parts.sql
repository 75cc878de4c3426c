-- What the parts of an adjusted rate share, as a factor for its variance. One row for each adjusted rate whose parts
-- have a stratum or a survey's cluster in common.
--
-- Parts are independent unless a block holds people of more than one. on_rate is the variance of the adjusted rate,
-- over what it would be with independent parts. on_difference is the same for its difference from the reference level.
{%- set deaths = 'terms.block_deaths * ' ~ is_of_cause('terms', 'one.cause_number') %}

with rates as (
    select * from {{ ref('int_rates__variances') }}
),

terms as not materialized (
    select * from {{ ref('int_rates__variance_blocks') }}
),

common_blocks as (
    select
        rates.cohort,
        rates.weighting,
        terms.block
    from terms
    inner join rates on terms.group_id = rates.group_id
    where rates.variable = 'all' and rates.cause = 'all' and rates.age_range = 'all' and rates.sex <> 'all'
    group by all
    having count(distinct rates.sex) > 1
),

common_terms as (
    select terms.* from terms
    inner join rates on terms.group_id = rates.group_id and rates.cause = 'all' and rates.sex <> 'all'
    semi join common_blocks using (cohort, weighting, block)
),

parts as (
    select
        parts.*,
        totals.person_years / sum(totals.person_years) over same_rate as share
    from {{ ref('int_rates__adjustment_parts') }} as parts
    inner join rates as totals on parts.part_total_row = totals.rate_row
    window same_rate as (partition by parts.rate_row, parts.standardised_by)
    qualify count(*) over same_rate > 1
),

by_part as (
    select
        one.figure as part_row,
        terms.block,
        terms.is_cluster,
        sum(one.rate_per_death * {{ deaths }} + one.rate_per_year * terms.block_years) as rate,
        sum(one.difference_per_death * {{ deaths }} + one.difference_per_year * terms.block_years) as difference
    from {{ ref('int_rates__variance_influences') }} as one
    inner join common_terms as terms on one.group_id = terms.group_id and one.band = terms.band
    group by all
),

-- The square of a sum, less the squares of its terms.
by_block as (
    select
        rate_row,
        standardised_by,
        if(is_cluster, 1, -1) * (sum(share * rate) ** 2 - sum((share * rate) ** 2)) as of_rate,
        if(is_cluster, 1, -1) * (sum(share * difference) ** 2 - sum((share * difference) ** 2)) as of_difference
    from parts
    inner join by_part using (part_row)
    group by rate_row, standardised_by, block, is_cluster
),

independent as (
    select
        parts.rate_row,
        parts.standardised_by,
        sum(parts.share ** 2 * part.variance / part.variance_scale) as of_rate,
        sum(parts.share ** 2 * (part.variance + reference.variance - 2 * part.covariance) / part.variance_scale) as of_difference
    from parts
    inner join rates as part on parts.part_row = part.rate_row
    left join rates as reference on part.reference_row = reference.rate_row
    group by all
)

select
    rate_row,
    standardised_by,
    1 + sum(by_block.of_rate) / nullif(min(independent.of_rate), 0) as on_rate,
    1 + sum(by_block.of_difference) / nullif(min(independent.of_difference), 0) as on_difference
from by_block
inner join independent using (rate_row, standardised_by)
group by all
