version: 2

unit_tests:
  - name: two_hundred_deaths_with_126_linked_weigh_1_587
    description: The worked example of the report's section 3.2.
    model: linkage_strata
    given:
      - input: ref('census_mortality', 'int_weights__final_strata')
        rows:
          - {cohort: 1991, stratum: s, min_linked: 1, actual_deaths: 200, linked_deaths: 126}
    expect:
      rows:
        - {stratum: s, w_base: 1.5873015873015872}

  - name: fifty_deaths_at_weight_2_among_10000_leave_0_994975
    description: The worked example of the report's section 3.3, which is 9,900 / 9,950.
    model: int_weights__survivor_weights
    given:
      - input: ref('census_mortality', 'int_weights__census_by_core')
        rows:
          - {cohort: 1991, survivor_cell: 1, age: 5, people: 10000, survivors: 9950}
      - input: ref('census_mortality', 'int_weights__linked_deaths')
        rows:
          - {survivor_cell: 1, n: 50, w_base: 2}
      - input: ref('census_mortality', 'weight_diagnostics')
        rows:
          - {cohort: 1991, weighting: w_base}
    expect:
      rows:
        - {weighting: w_base, weight: 0.9949748743718593}

  - name: the_first_rule_that_covers_a_cell_holds
    description: A group pools its members, all pools everything, and a blank keeps levels apart.
    model: int_weights__strata_by_rule
    given:
      - input: ref('census_mortality', 'int_weights__finest_strata')
        format: csv
        rows: |
          cohort,rule_set,age_band,sex,ethnicity,deprivation,rurality,cause
          1991,own,0-14,male,maori,1-4,urban,suicide
          1991,own,0-14,female,maori,5-6,rural,road_crash
          1991,own,0-14,male,maori,9-10,urban,suicide
          1991,own,15-24,male,maori,1-4,urban,suicide
      - input: ref('census_mortality', 'int_staging__rule_levels')
        format: csv
        rows: |
          rule_set,rule,variable,item,member
          own,1,age_band,0-14,0-14
          own,1,sex,,
          own,1,ethnicity,,
          own,1,deprivation,1-6,1-4
          own,1,deprivation,1-6,5-6
          own,1,rurality,all,all
          own,1,cause,injury,suicide
          own,1,cause,injury,road_crash
          own,2,age_band,0-14,0-14
          own,2,sex,all,all
          own,2,ethnicity,,
          own,2,deprivation,,
          own,2,rurality,,
          own,2,cause,,
    expect:
      rows:
        - {ruled_stratum: "age 0-14, male, maori, deprivation 1-6, rurality all, injury"}
        - {ruled_stratum: "age 0-14, female, maori, deprivation 1-6, rurality all, injury"}
        - {ruled_stratum: "age 0-14, sex all, maori, deprivation 9-10, urban, suicide"}
        - {ruled_stratum: "age 15-24, male, maori, deprivation 1-4, urban, suicide"}
