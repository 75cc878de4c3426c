version: 2

models:
  - name: group_life_tables
    description: >-
      Each level's life table, from its own deaths and person-time. One row for each cohort, weighting,
      sex, variable, level and age.
    config: &public
      schema: main
      contract: {enforced: true}
      persist_docs: {relation: true, columns: true}
    constraints:
      - {type: primary_key, columns: [cohort, weighting, sex, variable, level, age], warn_unenforced: false}
    columns: &group_life_tables
      - &cohort
        name: cohort
        data_type: int
        description: The census year, a follow-up file's cohort, or a period.
      - &weighting
        name: weighting
        data_type: string
        description: The weight used (survey for a survey's), unweighted, or registered for counts.
      - &sex
        name: sex
        data_type: string
        description: female, male or all.
      - &variable
        name: variable
        data_type: string
        description: The column whose levels the rows compare; all for the whole cohort.
      - &level
        name: level
        data_type: string
        description: The level of the variable. A total is all; a blank answer is missing.
      - &age
        name: age
        data_type: int
        description: The first age of the band.
      - &width
        name: width
        data_type: int
        description: The years in the band; null for the open band.
      - name: deaths
        data_type: double
        description: Deaths (of a census, the linked ones), times their weights.
      - name: person_years
        data_type: double
        description: Time at risk.
      - name: mx
        data_type: double
        description: Deaths per person-year.
      - name: ax
        data_type: double
        description: The years that those who die in the band live in it.
      - name: qx
        data_type: double
        description: The probability of dying in the band, having reached it.
      - name: px
        data_type: double
        description: The probability of surviving the band.
      - name: lx
        data_type: double
        description: Survivors to the band's first age, of 100,000 at the table's first.
      - name: dx
        data_type: double
        description: Deaths in the band, of those 100,000.
      - name: years_lived
        data_type: double
        description: Person-years lived in the band (Lx).
      - name: years_left
        data_type: double
        description: Person-years lived from the band's first age on (Tx).
      - name: ex
        data_type: double
        description: Life expectancy at the band's first age; null where the oldest ages weren't observed.
      - name: ex_low
        data_type: double
        description: The lower end of the 95% interval of ex.
      - name: ex_high
        data_type: double
        description: The upper end of the 95% interval of ex.
      - &note
        name: note
        data_type: string
        description: Why a figure is null, or how to read it.

  - name: release_group_life_tables
    description: >-
      Each level's life table, from rounded counts. The survivors are withheld past a blank band, and life
      expectancy is cut to the precision of its interval. The bands may be wider than those of main. A
      census has only the weighting of the var weighting. One row for each cohort, weighting, sex,
      variable, level and age.
    config: {alias: group_life_tables, tags: from_cells}
    columns: *group_life_tables

  - name: years_of_life
    description: >-
      Partial life expectancy and years of life lost, for each level, age range and cause. One row for
      each cohort, weighting, sex, age range, cause, variable and level.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, weighting, sex, age_range, cause, variable, level], warn_unenforced: false}
    columns: &years_of_life
      - *cohort
      - *weighting
      - *sex
      - &age_range
        name: age_range
        data_type: string
        description: all, or a range of attained ages from the var age_ranges.
      - &cause
        name: cause
        data_type: string
        description: all, a broad cause, one of the var causes, or a group of cause_groups.
      - *variable
      - *level
      - name: partial_life_expectancy
        data_type: double
        description: >-
          The years that someone at the start of the age range lives within it. Only the cause all
          has it.
      - name: partial_life_expectancy_low
        data_type: double
        description: The lower end of the 95% interval of partial_life_expectancy.
      - name: partial_life_expectancy_high
        data_type: double
        description: The upper end of the 95% interval of partial_life_expectancy.
      - name: years_lost
        data_type: double
        description: >-
          The total years of life lost by the deaths: those short of 75, or by the input
          standard_life_expectancy.
      - name: years_lost_low
        data_type: double
        description: The lower end of the 95% interval of years_lost.
      - name: years_lost_high
        data_type: double
        description: The upper end of the 95% interval of years_lost.
      - name: crude_years_lost
        data_type: double
        description: Years of life lost per 100,000 person-years.
      - name: crude_years_lost_low
        data_type: double
        description: The lower end of the 95% interval of crude_years_lost.
      - name: crude_years_lost_high
        data_type: double
        description: The upper end of the 95% interval of crude_years_lost.
      - name: standardised_years_lost
        data_type: double
        description: Years of life lost per 100,000 person-years, standardised by age to the var standard_population.
      - name: standardised_years_lost_low
        data_type: double
        description: The lower end of the 95% interval of standardised_years_lost.
      - name: standardised_years_lost_high
        data_type: double
        description: The upper end of the 95% interval of standardised_years_lost.
      - *note

  - name: release_years_of_life
    description: >-
      Partial life expectancy and years of life lost, cut to the precision of their intervals. A census
      has only the weighting of the var weighting. One row for each cohort, weighting, sex, age range,
      cause, variable and level.
    config: {alias: years_of_life, tags: from_cells}
    columns: *years_of_life

  - name: gaps_by_cause
    description: >-
      Each level's gap in life expectancy, by age and by causes that don't overlap. A level's
      contributions sum to its gap. One row for each cohort, weighting, sex, variable, level, age and
      cause.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, weighting, sex, variable, level, age, cause], warn_unenforced: false}
    columns: &gaps_by_cause
      - *cohort
      - *weighting
      - *sex
      - *variable
      - *level
      - *age
      - name: cause
        data_type: string
        description: >-
          A broad cause; or one of the var causes, and the rest of its broad cause. It is all where
          causes are not known.
      - &reference_level
        name: reference_level
        data_type: string
        description: The level that the gap is against.
      - *width
      - &ages
        name: ages
        data_type: string
        description: The ages that the gap is over. If they end, it is a gap in partial life expectancy.
      - &gap
        name: gap
        data_type: double
        description: >-
          The level's life expectancy less the reference's, in years. It is the same in all of the
          level's rows.
      - &gap_low
        name: gap_low
        data_type: double
        description: The lower end of the 95% interval of gap.
      - &gap_high
        name: gap_high
        data_type: double
        description: The upper end of the 95% interval of gap.
      - name: contribution
        data_type: double
        description: The years of the gap that arise from this cause at this age.
      - name: contribution_low
        data_type: double
        description: The lower end of the 95% interval of contribution.
      - name: contribution_high
        data_type: double
        description: The upper end of the 95% interval of contribution.
      - *note

  - name: release_gaps_by_cause
    description: >-
      Gaps by age and cause, cut to the precision of their intervals, and blank where a count is. A census
      has only the weighting of the var weighting. One row for each cohort, weighting, sex, variable,
      level, age and cause.
    config: {alias: gaps_by_cause, tags: from_cells}
    columns: *gaps_by_cause

  - name: cause_contributions
    description: >-
      What each cause adds to each level's gap in life expectancy, over all its ages. These causes may
      overlap, so don't sum them. One row for each cohort, weighting, sex, variable, level and cause.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, weighting, sex, variable, level, cause], warn_unenforced: false}
    columns: &cause_contributions
      - *cohort
      - *weighting
      - *sex
      - *variable
      - *level
      - *cause
      - *reference_level
      - *ages
      - *gap
      - *gap_low
      - *gap_high
      - name: contribution
        data_type: double
        description: The years of the gap that arise from this cause.
      - name: contribution_low
        data_type: double
        description: The lower end of the 95% interval of contribution.
      - name: contribution_high
        data_type: double
        description: The upper end of the 95% interval of contribution.
      - *note

  - name: release_cause_contributions
    description: >-
      What each cause adds to a gap, cut to the precision of its interval. A census has only the weighting
      of the var weighting. One row for each cohort, weighting, sex, variable, level and cause.
    config: {alias: cause_contributions, tags: from_cells}
    columns: *cause_contributions

  - name: summary_measures
    description: >-
      One figure for the inequality across all levels of a variable. One row for each cohort, weighting,
      sex, age range, cause, variable, outcome and measure.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, weighting, sex, age_range, cause, variable, outcome, measure], warn_unenforced: false}
    columns: &summary_measures
      - *cohort
      - *weighting
      - *sex
      - *age_range
      - *cause
      - *variable
      - name: outcome
        data_type: string
        description: standardised_rate, or life_expectancy, which is that within the age range.
      - name: measure
        data_type: string
        description: >-
          For an ordered variable: sii, and the absolute and relative concentration indices aci and
          rci; above 0 when the disadvantaged fare worse. For any other: bgv (between-group
          variance), theil and mld (mean log deviation), both times 1,000, and idis (index of
          disparity, in percent).
      - name: estimate
        data_type: double
        description: The value of the measure.
      - name: estimate_low
        data_type: double
        description: The lower end of the 95% interval of estimate.
      - name: estimate_high
        data_type: double
        description: The upper end of the 95% interval of estimate.
      - *note

  - name: release_summary_measures
    description: >-
      Summary measures, cut to the precision of their intervals. A census has only the weighting of the
      var weighting. One row for each cohort, weighting, sex, age range, cause, variable, outcome and
      measure.
    config: {alias: summary_measures, tags: from_cells}
    columns: *summary_measures

  - name: inequality_trends
    description: >-
      The change in each rate, ratio, difference and index from the first cohort to the last, and its
      slope over all comparable cohorts. trend_verdicts says which are clear. One row for each weighting,
      sex, age range, cause, variable, level and measure.
    config: *public
    constraints:
      - {type: primary_key, columns: [weighting, sex, age_range, cause, variable, level, measure], warn_unenforced: false}
    columns: &inequality_trends
      - *weighting
      - *sex
      - *age_range
      - *cause
      - *variable
      - *level
      - name: measure
        data_type: string
        description: >-
          crude_rate, standardised_rate, rate_ratio or rate_difference; or, for the level all, the
          linear sii and rii, and poisson_sii and poisson_rii.
      - name: first_cohort
        data_type: int
        description: The earliest cohort that has the row.
      - name: last_cohort
        data_type: int
        description: The latest.
      - name: change
        data_type: double
        description: The last cohort's figure less the first's.
      - name: change_low
        data_type: double
        description: The lower end of the 95% interval of change.
      - name: change_high
        data_type: double
        description: The upper end of the 95% interval of change.
      - name: change_per_year
        data_type: double
        description: The change, over the years from first_cohort to last_cohort.
      - name: change_per_year_low
        data_type: double
        description: The lower end of the 95% interval of change_per_year.
      - name: change_per_year_high
        data_type: double
        description: The upper end of the 95% interval of change_per_year.
      - *note
      - &slope_per_year
        name: slope_per_year
        data_type: double
        description: >-
          The yearly rise of a straight line through the figures of all comparable cohorts, each
          weighted by its precision.
      - &slope_per_year_low
        name: slope_per_year_low
        data_type: double
        description: The lower end of the 95% interval of slope_per_year.
      - &slope_per_year_high
        name: slope_per_year_high
        data_type: double
        description: The upper end of the 95% interval of slope_per_year.
      - &slope_cohorts
        name: slope_cohorts
        data_type: int
        description: The number of cohorts that the slope is fitted to.

  - name: release_inequality_trends
    description: >-
      The change in each released figure from the first cohort to the last. A census has only the
      weighting of the var weighting. One row for each weighting, sex, age range, cause, variable, level
      and measure.
    config: {alias: inequality_trends, tags: from_cells}
    columns: *inequality_trends

  - name: gap_verdicts
    description: >-
      Which gaps in the death rate of all causes are clear, allowing for the number of comparisons. The
      report's main points are taken from it. One row for each cohort, weighting, sex, age range, variable
      and level.
    config: *public
    constraints:
      - {type: primary_key, columns: [cohort, weighting, sex, age_range, variable, level], warn_unenforced: false}
    columns: &gap_verdicts
      - *cohort
      - *weighting
      - *sex
      - *age_range
      - *variable
      - *level
      - *reference_level
      - name: ages
        data_type: string
        description: The ages that the row really covers within its age range.
      - name: adjusted_for
        data_type: string
        description: >-
          "age, sex" if the figures are those of adjusted_rates, or "age" if they are those of
          mortality_rates. Those stand in where the data can't be divided by sex. The variable all has
          them too, because agencies publish a whole population's rate by age alone.
      - name: linked_deaths
        data_type: bigint
        description: The deaths on record, unweighted. A figure that rests on under 20 is unreliable.
      - name: standardised_rate
        data_type: double
        description: The standardised death rate, per 100,000 person-years.
      - name: standardised_rate_low
        data_type: double
        description: The lower end of the 95% interval of standardised_rate.
      - name: standardised_rate_high
        data_type: double
        description: The upper end of the 95% interval of standardised_rate.
      - name: rate_ratio
        data_type: double
        description: The standardised rate over the reference level's. A total has none.
      - name: rate_ratio_low
        data_type: double
        description: The lower end of the 95% interval of rate_ratio.
      - name: rate_ratio_high
        data_type: double
        description: The upper end of the 95% interval of rate_ratio.
      - name: rate_difference
        data_type: double
        description: The standardised rate less the reference level's. A total has none.
      - name: rate_difference_low
        data_type: double
        description: The lower end of the 95% interval of rate_difference.
      - name: rate_difference_high
        data_type: double
        description: The upper end of the 95% interval of rate_difference.
      - name: shrunken_ratio
        data_type: double
        description: >-
          For a variable of over five unordered levels, the ratio after the spread that chance adds is
          taken out. Quote it for a level that you picked for being the highest or the lowest.
      - name: is_clear
        data_type: boolean
        description: >-
          For the level all, whether the variable's levels clearly differ. For another level, whether
          they do and this level clearly differs from the reference level. Where the weighting misses the
          variable's deaths, the level all is clear only if some other level is. It is false for the
          reference level, the level missing and the variable all, which are not tested.
      - name: p_value
        data_type: double
        description: >-
          For the level all, the p-value of the test that the levels have the same rates, after Holm's
          correction. A release withholds it.
      - &better_weighting
        name: better_weighting
        data_type: string
        description: >-
          w_raked, where the default weight misses the variable's actual deaths and w_raked meets them.
          Read that weighting's rows instead. A null does not show that the weighting is sound: see note.
      - *note

  - name: release_gap_verdicts
    description: >-
      Which gaps are clear, both in the exact figures and in the released ones. One row for each cohort,
      weighting, sex, age range, variable and level.
    config: {alias: gap_verdicts, tags: from_cells}
    columns: *gap_verdicts

  - name: trend_verdicts
    description: >-
      Which trends in the figures of gap_verdicts are clear, allowing for the number of comparisons. One
      row for each weighting, sex, age range, variable, level and measure.
    config: *public
    constraints:
      - {type: primary_key, columns: [weighting, sex, age_range, variable, level, measure], warn_unenforced: false}
    columns: &trend_verdicts
      - *weighting
      - *sex
      - *age_range
      - *variable
      - *level
      - name: measure
        data_type: string
        description: >-
          standardised_rate; rate_ratio, which is the relative gap; or rate_difference, which is the
          absolute gap.
      - name: first_cohort
        data_type: int
        description: The first of the comparable cohorts, or of all cohorts if no two can be compared.
      - name: last_cohort
        data_type: int
        description: The last of those cohorts.
      - *slope_cohorts
      - *slope_per_year
      - *slope_per_year_low
      - *slope_per_year_high
      - name: verdict
        data_type: string
        description: >-
          widened, narrowed, no clear change or not comparable. A rate, or a gap that changed sides,
          rose or fell.
      - *better_weighting
      - *note

  - name: release_trend_verdicts
    description: >-
      Which trends are clear, both in the exact figures and in the released ones. A census has only w_raked
      and the weighting of the var weighting. One row for each weighting, sex, age range, variable, level
      and measure.
    config: {alias: trend_verdicts, tags: from_cells}
    columns: *trend_verdicts
