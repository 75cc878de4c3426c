version: 2

models:
  - name: bi_rates
    description: >-
      START HERE. Death rates by group, and each group's gap to the reference level, for both sexes and all
      causes. Choose one year and one variable. One row for each design, year, variable and level.
    config:
      <<: &bi
        schema: bi
        contract: {enforced: true}
        persist_docs: {relation: true, columns: true}
      alias: rates
      tags: from_cells
    constraints:
      - {type: primary_key, columns: [design, year, variable, level], warn_unenforced: false}
    columns: &rates_columns
      - &design
        name: design
        data_type: string
        description: >-
          The kind of data: Linked census, Follow-up, Survey or Registered deaths. Two designs can share a
          year and a variable, so don't sum across designs.
      - &year
        name: year
        data_type: int
        description: The census year, the cohort, or the middle year of a period. bi.years names the period.
      - &ages
        name: ages
        data_type: string
        description: >-
          The ages that the row covers, such as 25-64 or 0+. Every year of a variable has the same ages,
          unless its note says otherwise.
      - &variable
        name: variable
        data_type: string
        description: >-
          The code of what people are grouped by, such as ethnicity; all for everyone together. Each
          variable holds all the deaths, so choose one before you sum.
      - &level
        name: level
        data_type: string
        description: >-
          The code of the group within the variable. Those whose group is not known are the level missing.
      - &variable_label
        name: variable_label
        data_type: string
        description: The variable's name, to show.
      - &level_label
        name: level_label
        data_type: string
        description: The level's name, to show.
      - &sort_order
        name: sort_order
        data_type: int
        description: >-
          The level's place within its variable. An ordered variable starts with its most advantaged level,
          and missing comes last.
      - &deaths
        name: deaths
        data_type: double
        description: >-
          The number of deaths at these ages. A census's deaths are weighted for those that were not linked,
          and a survey's by its weights.
      - &person_years
        name: person_years
        data_type: double
        description: The years that the group's people lived at these ages, while they were followed.
      - &rate
        name: rate
        data_type: double
        description: >-
          Deaths per 100,000 person-years, standardised so that groups of different ages can be compared.
          Never sum or average it.
      - &rate_low
        name: rate_low
        data_type: double
        description: The lower end of the 95% interval of rate.
      - &rate_high
        name: rate_high
        data_type: double
        description: The upper end of the 95% interval of rate.
      - &ratio
        name: ratio
        data_type: double
        description: >-
          The rate divided by the reference level's rate. This is the relative gap: 2 means twice the death
          rate.
      - &ratio_low
        name: ratio_low
        data_type: double
        description: The lower end of the 95% interval of ratio.
      - &ratio_high
        name: ratio_high
        data_type: double
        description: The upper end of the 95% interval of ratio.
      - &difference
        name: difference
        data_type: double
        description: >-
          The rate minus the reference level's rate, per 100,000 person-years. This is the absolute gap.
      - &difference_low
        name: difference_low
        data_type: double
        description: The lower end of the 95% interval of difference.
      - &difference_high
        name: difference_high
        data_type: double
        description: The upper end of the 95% interval of difference.
      - &is_clear
        name: is_clear
        data_type: boolean
        description: >-
          Whether the gap to the reference level is more than chance, allowing for the number of
          comparisons. It is false for the reference level, missing and all.
      - &variable_differs
        name: variable_differs
        data_type: boolean
        description: Whether the levels of the variable clearly differ, taken together.
      - &shrunken_ratio
        name: shrunken_ratio
        data_type: double
        description: >-
          The ratio with the luck of being one of many taken out. Only a variable with over five unordered
          levels has it.
      - &adjusted_for
        name: adjusted_for
        data_type: string
        description: >-
          What the rate allows for: age and sex, or age alone. It is age alone for the variable all, as
          agencies publish it, and where the data have no sexes.
      - &is_reference
        name: is_reference
        data_type: boolean
        description: Whether this is the level that the others are compared with.
      - &reference_level
        name: reference_level
        data_type: string
        description: The code of the level that the row is compared with.
      - &reference_label
        name: reference_label
        data_type: string
        description: The name of the level that the row is compared with.
      - &adds_up
        name: adds_up
        data_type: boolean
        description: >-
          Whether the rows of this design, year and variable hold each death once, so that they can be
          summed. If not, note says why.
      - &death_records
        name: death_records
        data_type: double
        description: The deaths that were observed, before any weighting.
      - &reliability
        name: reliability
        data_type: string
        description: >-
          good; low, if the figure rests on under 20 observed deaths; or very low, if on under 10 or on a
          count that is blank. It counts only deaths, so check any interval too.
      - &note
        name: note
        data_type: string
        description: Why a figure is null, or how to read it.

  - name: release_bi_rates
    description: >-
      START HERE. Death rates by group, and each group's gap to the reference level, for both sexes and all
      causes. Choose one year and one variable. It is made from rounded counts, which add up only within
      their rounding. One row for each design, year, variable and level.
    config: {alias: bi_rates, tags: from_cells}
    columns: *rates_columns

  - name: bi_rates_by_sex
    description: >-
      Death rates and gaps by group, for females and for males. Choose one year, one variable and one sex.
      One row for each design, year, variable, level and sex.
    config: {<<: *bi, alias: rates_by_sex, tags: from_cells}
    constraints:
      - {type: primary_key, columns: [design, year, variable, level, sex], warn_unenforced: false}
    columns: &rates_by_sex_columns
      - *design
      - *year
      - *ages
      - *variable
      - *level
      - *variable_label
      - *level_label
      - *sort_order
      - &sex
        name: sex
        data_type: string
        description: female or male.
      - &sex_label
        name: sex_label
        data_type: string
        description: The sex's name, to show.
      - *deaths
      - *person_years
      - *rate
      - *rate_low
      - *rate_high
      - *ratio
      - *ratio_low
      - *ratio_high
      - *difference
      - *difference_low
      - *difference_high
      - *is_clear
      - *variable_differs
      - *shrunken_ratio
      - *is_reference
      - *reference_level
      - *reference_label
      - *adds_up
      - *death_records
      - *reliability
      - *note

  - name: release_bi_rates_by_sex
    description: >-
      Death rates and gaps by group, for females and for males. Choose one year, one variable and one sex.
      It is made from rounded counts, which add up only within their rounding. One row for each design,
      year, variable, level and sex.
    config: {alias: bi_rates_by_sex, tags: from_cells}
    columns: *rates_by_sex_columns

  - name: bi_rates_by_cause
    description: >-
      Death rates and gaps by group, from each broad cause, for both sexes. Choose one year and one
      variable. One row for each design, year, variable, level and cause.
    config: {<<: *bi, alias: rates_by_cause, tags: from_cells}
    constraints:
      - {type: primary_key, columns: [design, year, variable, level, cause], warn_unenforced: false}
    columns: &rates_by_cause_columns
      - *design
      - *year
      - *ages
      - *variable
      - *level
      - *variable_label
      - *level_label
      - *sort_order
      - &cause
        name: cause
        data_type: string
        description: The code of a broad cause of death. These causes don't overlap.
      - &cause_label
        name: cause_label
        data_type: string
        description: The cause's name, to show.
      - *deaths
      - *person_years
      - *rate
      - *rate_low
      - *rate_high
      - *ratio
      - *ratio_low
      - *ratio_high
      - *difference
      - *difference_low
      - *difference_high
      - *is_clear
      - *adjusted_for
      - *is_reference
      - *reference_level
      - *reference_label
      - *adds_up
      - *death_records
      - *reliability
      - *note

  - name: release_bi_rates_by_cause
    description: >-
      Death rates and gaps by group, from each broad cause, for both sexes. Choose one year and one
      variable. It is made from rounded counts, which add up only within their rounding. One row for each
      design, year, variable, level and cause.
    config: {alias: bi_rates_by_cause, tags: from_cells}
    columns: *rates_by_cause_columns

  - name: bi_life_expectancy
    description: >-
      Life expectancy by group, for females and for males. The years of one variable can be compared with
      each other. Show the column ages beside it, since some variables count only the years lived within a
      range of ages. One row for each design, year, variable, level and sex.
    config: {<<: *bi, alias: life_expectancy, tags: from_cells}
    constraints:
      - {type: primary_key, columns: [design, year, variable, level, sex], warn_unenforced: false}
    columns: &life_expectancy_columns
      - *design
      - *year
      - *ages
      - *variable
      - *level
      - *variable_label
      - *level_label
      - *sort_order
      - *sex
      - *sex_label
      - name: years
        data_type: double
        description: >-
          Life expectancy: the years that someone aged from_age would live on average, at that year's death
          rates. If to_age is not null, it counts only the years lived up to the end of that age.
      - name: years_low
        data_type: double
        description: The lower end of the 95% interval of years.
      - name: years_high
        data_type: double
        description: The upper end of the 95% interval of years.
      - name: from_age
        data_type: int
        description: The age from which years are counted. 0 is birth.
      - name: to_age
        data_type: int
        description: >-
          The last age at which years are counted. It is null if they are counted to the end of life.
      - name: gap
        data_type: double
        description: The years minus those of the reference level. Below 0, this level dies younger.
      - name: gap_low
        data_type: double
        description: >-
          The lower end of the 95% interval of gap. Only a gap between two groups' own life tables, at all
          their ages, has an interval.
      - name: gap_high
        data_type: double
        description: The upper end of the 95% interval of gap.
      - name: method
        data_type: string
        description: >-
          How the life expectancy was worked out. Variables can differ in method and ages, so compare only
          the rows of one variable.
      - *is_reference
      - *reference_level
      - *reference_label
      - name: adds_up
        data_type: boolean
        description: >-
          Whether the variable's levels hold each death once. If not, note says why. Life expectancies are
          never summed.
      - *reliability
      - *note

  - name: release_bi_life_expectancy
    description: >-
      Life expectancy by group, for females and for males. The years of one variable can be compared with
      each other. Show the column ages beside it, since some variables count only the years lived within a
      range of ages. Its figures are cut to the precision of their intervals, so they add up only roughly.
      One row for each design, year, variable, level and sex.
    config: {alias: bi_life_expectancy, tags: from_cells}
    columns: *life_expectancy_columns

  - name: bi_gap_causes
    description: >-
      The years of life expectancy that each group loses from each broad cause of death, against the
      reference level. A group's causes add up to its whole gap, so choose one year, variable, level and sex
      before you sum. A variable's earlier years are left out if their life tables cover other ages than its
      latest year's, as when they did not observe the oldest people. One row for each design, year,
      variable, level, sex and cause.
    config: {<<: *bi, alias: gap_causes, tags: from_cells}
    constraints:
      - {type: primary_key, columns: [design, year, variable, level, sex, cause], warn_unenforced: false}
    columns: &gap_causes_columns
      - *design
      - *year
      - *ages
      - *variable
      - *level
      - *variable_label
      - *level_label
      - *sort_order
      - *sex
      - *sex_label
      - *cause
      - *cause_label
      - name: years_lost
        data_type: double
        description: >-
          The years of life expectancy that the level loses from this cause, against the reference level.
          Below 0, it gains years.
      - name: years_lost_low
        data_type: double
        description: The lower end of the 95% interval of years_lost.
      - name: years_lost_high
        data_type: double
        description: The upper end of the 95% interval of years_lost.
      - name: share
        data_type: double
        description: years_lost as a share of total_years_lost, where 1 is all of it.
      - name: total_years_lost
        data_type: double
        description: >-
          The years that the level loses from all causes together. It is repeated for each cause, so don't
          sum it. Above 0, the level dies younger. It is the gap of bi.life_expectancy with its sign turned
          round, unless note says otherwise.
      - name: total_years_lost_low
        data_type: double
        description: The lower end of the 95% interval of total_years_lost.
      - name: total_years_lost_high
        data_type: double
        description: The upper end of the 95% interval of total_years_lost.
      - &never_reference
        name: is_reference
        data_type: boolean
        description: Always false, since the reference level has no gap.
      - *reference_level
      - *reference_label
      - name: adds_up
        data_type: boolean
        description: >-
          Whether the causes add up to the whole gap, and the variable's levels hold each death once. If
          not, note says why.
      - *reliability
      - *note

  - name: release_bi_gap_causes
    description: >-
      The years of life expectancy that each group loses from each broad cause of death, against the
      reference level. A group's causes add up to its whole gap, so choose one year, variable, level and sex
      before you sum. A variable's earlier years are left out if their life tables cover other ages than its
      latest year's, as when they did not observe the oldest people. Its figures are cut to the precision of
      their intervals, so they add up only roughly. One row for each design, year, variable, level, sex and
      cause.
    config: {alias: bi_gap_causes, tags: from_cells}
    columns: *gap_causes_columns

  - name: bi_trends
    description: >-
      Whether each group's gap in the death rate widened or narrowed over the years, for both sexes. Read
      verdict on both scales. One row for each design, variable, level and scale.
    config: {<<: *bi, alias: trends, tags: from_cells}
    constraints:
      - {type: primary_key, columns: [design, variable, level, scale], warn_unenforced: false}
    columns: &trends_columns
      - *design
      - *ages
      - *variable
      - *level
      - *variable_label
      - *level_label
      - *sort_order
      - name: scale
        data_type: string
        description: >-
          absolute, for the difference of two death rates per 100,000; or relative, for their ratio. The two
          can move in opposite directions, so report both.
      - name: verdict
        data_type: string
        description: >-
          widened, narrowed, no clear change, or not comparable. It judges a straight line through all the
          years, and allows for the number of comparisons. To see when a gap changed, read bi.rates.
      - name: first_year
        data_type: int
        description: The first of the years that are compared.
      - name: last_year
        data_type: int
        description: The last of the years that are compared.
      - name: first_value
        data_type: double
        description: >-
          The gap in first_year: the difference or the ratio of bi.rates.
      - name: last_value
        data_type: double
        description: The gap in last_year.
      - name: change
        data_type: double
        description: last_value minus first_value.
      - name: change_low
        data_type: double
        description: The lower end of the 95% interval of change.
      - name: change_high
        data_type: double
        description: The upper end of the 95% interval of change.
      - name: slope_per_year
        data_type: double
        description: The change in the gap each year, by a line through all the years that can be compared.
      - name: slope_per_year_low
        data_type: double
        description: The lower end of the 95% interval of slope_per_year.
      - name: slope_per_year_high
        data_type: double
        description: The upper end of the 95% interval of slope_per_year.
      - name: years_compared
        data_type: int
        description: The number of years that the line goes through.
      - *never_reference
      - *reference_level
      - *reference_label
      - name: adds_up
        data_type: boolean
        description: >-
          Whether the variable's levels hold each death once, in both years. Trends are never summed.
      - *reliability
      - *note

  - name: release_bi_trends
    description: >-
      Whether each group's gap in the death rate widened or narrowed over the years, for both sexes. Read
      verdict on both scales. It is made from rounded counts, which add up only within their rounding. One
      row for each design, variable, level and scale.
    config: {alias: bi_trends, tags: from_cells}
    columns: *trends_columns

  - name: bi_linkage
    description: >-
      How well each group's deaths were linked to the census, by what the death record says of them. Choose
      one year. A small group's share is rough, and the level missing is not a group of people. One row for
      each year, variable and level.
    config: {<<: *bi, alias: linkage, tags: from_deaths}
    constraints:
      - {type: primary_key, columns: [design, year, variable, level], warn_unenforced: false}
    columns: &linkage_columns
      - *design
      - *year
      - name: ages
        data_type: string
        description: >-
          The ages at the census that the cohort allows, or all if it sets no limit. Unlike the ages of the
          rates, they can differ between years.
      - *variable
      - *level
      - *variable_label
      - *level_label
      - *sort_order
      - name: deaths
        data_type: bigint
        description: All the deaths of the cohort in this level, whether linked or not.
      - name: linked_deaths
        data_type: bigint
        description: Those of the deaths that were linked to a census record.
      - name: linked_share
        data_type: double
        description: linked_deaths divided by deaths, from 0 to 1. The lower it is, the worse the linkage.
      - name: is_reference
        data_type: boolean
        description: Always false, since these rows are compared with no reference.
      - *adds_up
      - *reliability
      - *note

  - name: release_bi_linkage
    description: >-
      How well each group's deaths were linked to the census, by what the death record says of them. Choose
      one year. A small group's share is rough, and the level missing is not a group of people. It is made
      from rounded counts, which add up only within their rounding. One row for each year, variable and
      level.
    config: {alias: bi_linkage, tags: from_deaths}
    columns: *linkage_columns

  - name: bi_levels
    description: >-
      The labels and the order of the levels. The other tables of bi already have these columns. One row for
      each variable and level.
    config: {<<: *bi, alias: levels}
    constraints:
      - {type: primary_key, columns: [variable, level], warn_unenforced: false}
    columns: &levels_columns
      - *variable
      - *level
      - *variable_label
      - *level_label
      - *sort_order
      - name: is_ordered
        data_type: boolean
        description: Whether the levels form a scale, from the most advantaged to the least.

  - name: release_bi_levels
    description: >-
      The labels and the order of the levels. The other tables of bi already have these columns. One row for
      each variable and level.
    config: {alias: bi_levels}
    columns: *levels_columns

  - name: bi_years
    description: >-
      The years that there are figures for, with their ages and their weighting. One row for each design and
      year.
    config: {<<: *bi, alias: years}
    constraints:
      - {type: primary_key, columns: [design, year], warn_unenforced: false}
    columns: &years_columns
      - *design
      - *year
      - name: period
        data_type: string
        description: The year or years, to show, such as 2001 or 2019-2021.
      - name: ages
        data_type: string
        description: >-
          The ages of the year's death rates. Life expectancy may cover other ages, and so may a variable
          that is asked at fewer ages.
      - name: weighting
        data_type: string
        description: The code of the weighting, as in the tables of the schema main.
      - name: weighting_label
        data_type: string
        description: The weighting's name, to show.
      - name: is_latest
        data_type: boolean
        description: Whether this is the last year of its design.
      - name: synthetic
        data_type: boolean
        description: Whether the data are made up, and so describe no real people.
      - *note

  - name: release_bi_years
    description: >-
      The years that there are figures for, with their ages and their weighting. One row for each design and
      year.
    config: {alias: bi_years}
    columns: *years_columns
