version: 2

sources:
  - name: census_mortality
    description: >-
      The inputs that you supply. Each is a file in the folder data_dir, or a table that the var
      input_tables names, and each is optional. The plan finds an input when a build starts, so a source
      here is not a table that you can query. Query its stg_ model instead. docs/inputs.md says which
      columns are required.
    tables:
      - name: deaths
        description: >-
          The deaths of the people whom a census should have counted, during its follow-up, whether or
          not they were linked. One row for each death, or for `n` identical deaths. These are unit
          records.
        columns:
          - name: cohort
            description: The year of the census.
          - name: death_id
            description: An id for the death. Without it, one is made from the row's content.
          - name: census_id
            description: >-
              The id of the census record that the death is linked to. It is blank for an unlinked
              death.
          - name: linked
            description: Whether the death was linked, as yes or no. It is needed where there is no census_id.
          - name: "n"
            description: How many identical people the row stands for. The default is 1.
          - name: sex
            description: female or male.
          - name: age_at_census
            description: The age at the census in completed years, or a band such as 25-44.
          - name: ethnicity
            description: The ethnic group.
          - name: deprivation
            description: The decile of area deprivation, or the quintile under the var deprivation_levels.
          - name: rurality
            description: urban, minor_urban or rural.
          - name: region
            description: The region.
          - name: occupation_class
            description: The occupational class.
          - name: nzsei
            description: >-
              The New Zealand Socio-Economic Index score, which gives the class where occupation_class
              is absent.
          - name: cause
            description: The underlying cause of death, as an ICD code or as a name from the lookup causes.
          - name: icd_version
            description: The revision of the ICD that the code belongs to, 9 or 10.
          - name: years_to_death
            description: The time from the census to the death, in years.
          - name: date_of_death
            description: The date of death.
          - name: highly_probable_link
            description: Whether the link holds without using ethnicity, as yes or no.

      - name: census
        description: >-
          The people whom each census counted. One row for each person, or for `n` identical people.
          These are unit records.
        columns:
          - name: cohort
            description: The year of the census.
          - name: census_id
            description: The person's id, which is unique within the cohort.
          - name: "n"
            description: How many identical people the row stands for. The default is 1.
          - name: sex
            description: female or male.
          - name: age
            description: The age at the census, in completed years.
          - name: date_of_birth
            description: The date of birth.
          - name: date_of_exit
            description: The date on which the person left the population, such as by emigration.
          - name: ethnicity
            description: The ethnic group.
          - name: deprivation
            description: The decile of area deprivation, or the quintile under the var deprivation_levels.
          - name: rurality
            description: urban, minor_urban or rural.
          - name: region
            description: The region.
          - name: income
            description: The income group.
          - name: smoking
            description: The smoking status.
          - name: occupation_class
            description: The occupational class.
          - name: nzsei
            description: >-
              The New Zealand Socio-Economic Index score, which gives the class where occupation_class
              is absent.
          - name: household_income
            description: The household's income, from which income groups are made where income is absent.
          - name: household_adults
            description: The number of adults in the household.
          - name: household_children
            description: The number of children in the household.

      - name: cohorts
        description: >-
          How long the people of each census were followed. One row for each census. It is required with
          a census.
        columns:
          - name: cohort
            description: The year of the census.
          - name: follow_up_years
            description: The years for which deaths were collected after the census.
          - name: census_date
            description: The date of the census. It is needed where any other date is given.
          - name: max_age
            description: >-
              The oldest age at the census for which deaths were collected. Older people are in no rate.
          - name: rule_set
            description: The rule set of the lookup pooling_rules that forms the cohort's strata.

      - name: follow_up
        description: >-
          The people of a register, cohort study or survey whose vital status is known. One row for each
          person, or for `n` identical people. Further columns can be used as variables. These are unit
          records.
        columns:
          - name: cohort
            description: >-
              The year that names the cohort. Without it, the cohort is named by its first date of
              entry.
          - name: person_id
            description: The person's id, which is unique within the cohort.
          - name: "n"
            description: How many identical people the row stands for. The default is 1.
          - name: sex
            description: female or male.
          - name: age
            description: The age at entry, in completed years.
          - name: date_of_birth
            description: The date of birth.
          - name: date_of_entry
            description: The date on which the person's follow-up began.
          - name: date_of_exit
            description: The date on which the person's follow-up ended.
          - name: date_of_death
            description: The date of death.
          - name: years_followed
            description: The time from entry to death or exit, in years.
          - name: died
            description: Whether the person died during the follow-up, as yes or no.
          - name: cause
            description: The underlying cause of death, as an ICD code or as a name from the lookup causes.
          - name: icd_version
            description: The revision of the ICD that the code belongs to, 9 or 10.
          - name: survey_weight
            description: The person's sampling weight, in a survey.
          - name: survey_stratum
            description: The sampling stratum, in a survey.
          - name: survey_cluster
            description: The primary sampling unit, in a survey. It is named within its stratum.

      - name: census_coverage
        description: >-
          The share of the true population that the census counted. One row for each group of people.
          Where rows overlap, the most specific one applies.
        columns:
          - name: cohort
            description: The year of the census.
          - name: coverage
            description: The people counted, divided by the true population.
          - name: sex
            description: female, male, or all for both sexes together.
          - name: age
            description: The age at the census, or a band of ages. A blank stands for all ages.
          - name: ethnicity
            description: The ethnic group. A blank stands for all groups.

      - name: standard_life_expectancy
        description: >-
          The years of life that a death costs, for years of life lost. One row for each age or age
          band.
        columns:
          - name: age
            description: A band of ages such as 1-4 or 90+, or the first age of the band.
          - name: ex
            description: The years of life that a death at this age costs.

      - name: levels
        description: The order of the levels of your variables. One row for each variable and level.
        columns:
          - name: variable
            description: The name of the variable.
          - name: level
            description: The level of the variable.
          - name: rank
            description: The level's position. Rank 1 is the reference level and the most advantaged.
          - name: ordered
            description: >-
              Whether the ranks form a scale, as yes or no. Only an ordered variable has slope indices.

      - name: labels
        description: The names that the report shows. One row for each variable and level.
        columns:
          - name: variable
            description: The name of the variable.
          - name: level
            description: The level of the variable.
          - name: label
            description: The name to show.

      - name: boundaries
        description: >-
          The outlines of regions for the report's map, from a GeoJSON file. One row for each ring of an
          outline.
        columns:
          - name: region
            description: The region.
          - name: outline
            description: The points of one ring of the region's outline.

      - name: regressions
        description: The regression models to fit. One row for each analysis.
        columns:
          - name: analysis
            description: The name of the regression.
          - name: model
            description: poisson for rate ratios, or logistic for odds ratios.
          - name: exposure
            description: The variable whose levels are compared.
          - name: adjust_for
            description: The variables to adjust for, separated by spaces.
          - name: sex
            description: female, male, or all for both sexes together.
          - name: age_from
            description: The youngest age included.
          - name: age_to
            description: The oldest age included.
          - name: cause
            description: The cause of death, broad cause or group of causes. The default is all causes.
          - name: weighting
            description: The weighting to use. The default is the var weighting, or the design's own.
          - name: follow_up_from
            description: The number of years at the start of the follow-up to leave out.

      - name: inactivity
        description: >-
          Figures that add the deaths of economically inactive people back to their usual class. One row
          for each analysis and level.
        columns:
          - name: analysis
            description: The name of the regression.
          - name: level
            description: The level of the analysis's exposure.
          - name: share_inactive
            description: The share of the level's people who are economically inactive.
          - name: relative_risk
            description: The risk of death of inactive people, divided by that of active people.

      - name: equivalence_scale
        description: >-
          The factors that adjust a household's income for its size. One row for each number of adults
          and children.
        columns:
          - name: household_adults
            description: The number of adults in the household.
          - name: household_children
            description: The number of children in the household.
          - name: factor
            description: The number by which the household's income is divided.

      - name: price_index
        description: >-
          The price level at each census, which puts household incomes at constant prices. One row for
          each cohort.
        columns:
          - name: cohort
            description: The year of the census.
          - name: price_index
            description: The price level at the census.

      - name: cause_groups
        description: >-
          Your own groups of causes of death, such as avoidable deaths. One row for each range of ICD
          codes in a group.
        columns:
          - name: cause_group
            description: The name of the group.
          - name: icd_version
            description: The revision of the ICD that the code belongs to, 9 or 10.
          - name: code_from
            description: The first ICD code of the range.
          - name: code_to
            description: The last ICD code of the range.
          - name: age_from
            description: The youngest age included.
          - name: age_to
            description: The oldest age included.
          - name: share
            description: The share of these deaths that counts in the group. The default is 1.

      - name: official_life_tables
        description: Published life tables. One row for each period, population group, sex and age.
        columns:
          - name: period
            description: The middle year of the period, or a range of years such as 2012-2014.
          - name: population_group
            description: The population, such as an ethnic group. The default is all, for everyone.
          - name: sex
            description: female, male, or all for both sexes together.
          - name: age
            description: A band of ages such as 1-4 or 90+, or the first age of the band.
          - name: qx
            description: The probability of dying within the age band. Give either qx or mx.
          - name: mx
            description: Deaths per person-year.
          - name: ax
            description: The mean years lived in the age band by those who die in it.

      - name: subpopulation_ratios
        description: >-
          Rate ratios that split an official life table among groups, where there is no linked census.
          One row for each period, sex, breakdown, level and age.
        columns:
          - name: period
            description: The middle year of the period, or a range of years such as 2012-2014.
          - name: sex
            description: female, male, or all for both sexes together.
          - name: breakdown
            description: The name of the set of groups, such as income.
          - name: level
            description: The group within the breakdown.
          - name: age
            description: A band of ages such as 1-4 or 90+, or the first age of the band.
          - name: share
            description: The group's share of the population at this age.
          - name: rate_ratio
            description: The group's death rate, divided by that of the reference group.

      - name: mortality_counts
        description: >-
          A table of registered deaths. One row for each period, sex, age and combination of categories,
          and for each cause if causes are given. Further columns can be used as variables.
        columns:
          - name: period
            description: The middle year of the period, or a range of years such as 2012-2014.
          - name: population_group
            description: The population, such as an ethnic group. The default is all, for everyone.
          - name: region
            description: The region.
          - name: sex
            description: female, male, or all for both sexes together.
          - name: age
            description: A band of ages such as 1-4 or 90+, or the first age of the band.
          - name: cause
            description: The cause of death, as an ICD code, the name of a cause, or all.
          - name: icd_version
            description: The revision of the ICD that the code belongs to, 9 or 10.
          - name: deaths
            description: The number of deaths.
          - name: person_years
            description: The time at risk, in person-years.
          - name: ax
            description: The mean years lived in the age band by those who die in it.

      - name: annual_counts
        description: >-
          Deaths and populations of single years, which are combined into three-year periods for life
          tables. One row for each year, population, sex and age.
        columns:
          - name: year
            description: The calendar year.
          - name: population_group
            description: The population, such as an ethnic group. The default is all, for everyone.
          - name: region
            description: The region.
          - name: sex
            description: female, male, or all for both sexes together.
          - name: age
            description: A band of ages such as 1-4 or 90+, or the first age of the band.
          - name: deaths
            description: The number of deaths.
          - name: population
            description: The mid-year population.

      - name: oldest_deaths
        description: >-
          Deaths at the oldest ages in later years, from which the population at those ages is counted
          back. One row for each year, population, sex and year of age.
        columns:
          - name: year
            description: The calendar year.
          - name: population_group
            description: The population, such as an ethnic group. The default is all, for everyone.
          - name: region
            description: The region.
          - name: sex
            description: female, male, or all for both sexes together.
          - name: age
            description: The age at death, in completed years.
          - name: deaths
            description: The number of deaths.

      - name: death_registrations
        description: >-
          Registered deaths in which a group or a region may be missing, for the smoothing model. One
          row for each death, or for `n` identical deaths. These are unit records.
        columns:
          - name: period
            description: The middle year of the period, or a range of years such as 2012-2014.
          - name: "n"
            description: How many identical people the row stands for. The default is 1.
          - name: sex
            description: female or male.
          - name: age
            description: The age at death, in completed years.
          - name: region
            description: The region.
          - name: maori
            description: Whether the person was in the Māori ethnic group, as yes or no. A blank is imputed.
          - name: pacific
            description: Whether the person was in the Pacific ethnic group, as yes or no. A blank is imputed.
          - name: asian
            description: Whether the person was in the Asian ethnic group, as yes or no. A blank is imputed.
          - name: european_or_other
            description: >-
              Whether the person was in the European or Other ethnic group, as yes or no. A blank is
              imputed.

      - name: populations
        description: >-
          The person-years at risk for mortality_counts, or else for death_registrations. One row for
          each period, sex, age and combination of categories.
        columns:
          - name: period
            description: The middle year of the period, or a range of years such as 2012-2014.
          - name: population_group
            description: The population, such as an ethnic group. The default is all, for everyone.
          - name: region
            description: The region.
          - name: sex
            description: female or male.
          - name: age
            description: A band of ages such as 1-4 or 90+, or the first age of the band.
          - name: person_years
            description: The time at risk, in person-years.
