-- The tables of the schema bi, under the names and columns of the tables of main that they come from. So one set of
-- sentences and charts serves both. source.py runs these statements on its own connection, and not in the user's file.
create or replace view bi_scopes as
select design_label as design, cohort as year, variable, cohort, weighting, age_range, true as is_recommended
from int_bi__ages;

create or replace view bi_as_gap_verdicts as
select
    *,
    'all' as cause,
    columns('^rate(|_low|_high)$') as 'standardised_rate\1',
    columns('^((ratio|difference).*)$') as 'rate_\1',
    death_records as linked_deaths,
    100000 * deaths / nullif(person_years, 0) as crude_rate
from (select *, 'all' as sex from bi_rates union all by name from bi_rates_by_sex)
inner join bi_scopes using (design, year, variable);

create or replace view bi_as_mortality_rates as from bi_as_gap_verdicts;

create or replace view bi_as_trend_verdicts as
select
    *,
    'all' as sex,
    if(scale = 'relative', 'rate_ratio', 'rate_difference') as measure,
    first_year as first_cohort,
    last_year as last_cohort,
    years_compared as slope_cohorts
from (select *, last_year as year from bi_trends)
inner join bi_scopes using (design, year, variable);

create or replace view bi_as_years_of_life as
select * replace ('all' as age_range), 'all' as cause, columns('^years(|_low|_high)$') as 'partial_life_expectancy\1'
from bi_life_expectancy
inner join bi_scopes using (design, year, variable);

create or replace view bi_as_cause_contributions as
select own.* exclude (age_range), reference.* from bi_as_years_of_life as own
inner join (
    select design as reference_design, year as reference_year, variable as reference_variable, sex as reference_sex,
        columns('^years(|_low|_high)$') as 'reference_years\1'
    from bi_life_expectancy where is_reference
) as reference on (design, year, variable, sex) = (reference_design, reference_year, reference_variable, reference_sex)
where not own.is_reference
union all by name
select
    * exclude (age_range),
    -years_lost as contribution, -years_lost_high as contribution_low, -years_lost_low as contribution_high,
    -total_years_lost as gap, -total_years_lost_high as gap_low, -total_years_lost_low as gap_high
from bi_gap_causes
inner join bi_scopes using (design, year, variable);

create or replace view bi_as_linkage_rates as
select *, year as cohort, deaths as actual_deaths from bi_linkage
