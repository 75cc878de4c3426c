-- Warnings that the census and the death record often disagree on a variable of the strata. One row for each warning.
--
-- The weights follow the death record's level. Where linkage follows the census's level instead, no weight mends the
-- bias. A level is named if over 15% of its linked deaths have another level on their record, by more than chance.
with levels as (
    select
        cohort,
        variable,
        census_level,
        sum(linked_deaths) as deaths,
        sum(linked_deaths * (death_record_level <> census_level)::int) / sum(linked_deaths) as share
    from {{ ref('int_cells__deaths_by_both_codings') }}
    where
        variable in ('ethnicity', 'deprivation_group', 'rurality') and linked_deaths > 0
        and 'missing' not in (census_level, death_record_level)
    group by all
)

select
    cohort,
    'The census and the death record often disagree on a variable of the strata' as kind,
    'In cohort ' || cohort || ', the census and the death record often disagree on ' || variable || ': '
    || round(100 * max(share))::int || '% of the linked deaths that the census has as "' || arg_max(census_level, share)
    || '" have another level on their death record. The weights follow the death record, so gaps by ' || variable
    || ' may be too small. See cross_classification and linkage_sensitivity' as message
from levels
where deaths >= 20 and share > 0.15 + 2 * sqrt(0.15 * 0.85 / deaths)
group by cohort, variable
