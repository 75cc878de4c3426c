version: 2

models:
  - name: int_bi__years
    description: >-
      The one weighting under which each design is shown, and the design's name. One row for each design
      and year.

  - name: int_bi__ages
    description: >-
      The one age range in which each variable's rates are shown. One row for each design, year and
      variable that is known in that year.
    config: {tags: from_cells}

  - name: int_bi__life_methods
    description: >-
      The one method, and the ages, of each variable's life expectancy. One row for each design, year,
      variable and sex.
    config: {tags: from_cells}

  - name: int_bi__labels
    description: >-
      The name of each level, sex and cause, and the rank that sorts it. One row for each variable and
      level.

  - name: int_bi__rates
    description: >-
      The recommended rates, with their labels. One row for each design, year, variable and level: in
      all, for each sex, and for each broad cause.
    config: {tags: from_cells}
