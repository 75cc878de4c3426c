# The Superset dashboard: its rows, each a list of charts whose widths add up to 12.
#
#   table    the table of the schema bi that the chart reads
#   ignores  the filters that don't apply to it. The others leave one row for each mark
#   where    the SQL of any further condition
#   form     the chart's settings, under Superset's own names. `metrics`, `groupby` and `columns` are {label: SQL}

kinds:
  - &bars
    viz_type: echarts_timeseries_bar
    x_axis: level_label
    orientation: horizontal
    show_legend: false
    show_value: true
    rich_tooltip: true
  - &in_order
    <<: *bars
    timeseries_limit_metric: {Order: min(sort_order)}
    x_axis_sort: Order
    x_axis_sort_asc: false
  - &lines
    viz_type: echarts_timeseries_line
    x_axis: year
    xAxisForceCategorical: true
    x_axis_sort: name
    x_axis_sort_asc: true
    markerEnabled: true
    truncateYAxis: true
    show_legend: true
    legendType: scroll
    rich_tooltip: true
  - &lives
    <<: *lines
    groupby: [{Group: "level_label || ', ages ' || ages"}]
    metrics: {Years: years}
    y_axis_format: .1f
  - &causes
    <<: *bars
    groupby: [{Cause: "cause_label || ', ages ' || ages"}]
    metrics: {Years lost: years_lost}
    show_legend: true
    legendType: scroll
    # They are not stacked, since a stack would draw a blank cause as 0.
    show_value: false
    x_axis_sort: sum
    x_axis_sort_asc: true
    y_axis_format: .1f

rows:
  - - name: What these figures are
      table: years
      ignores: [variable]
      width: 12
      height: 18
      form:
        viz_type: table
        columns: {Data: design, Period: period, Usual ages: ages, Weights: weighting_label, Note: "coalesce(note, '')"}

  - - name: "Gaps by group: the death rate as a multiple of the reference group's"
      table: rates
      where: level <> 'missing'
      width: 6
      form:
        <<: *in_order
        metrics: {Rate ratio: ratio}
        y_axis_format: .2f

    - name: "The gradient: standardised deaths per 100,000 a year"
      table: rates
      where: level <> 'missing'
      width: 6
      form:
        <<: *in_order
        orientation: vertical
        x_axis_sort_asc: true
        xAxisLabelRotation: 45
        xAxisLabelInterval: "0"
        metrics: {Death rate: rate}
        y_axis_format: ",.0f"

  - - name: "Trends: the rate ratio in each year"
      table: rates
      ignores: [year]
      where: level <> 'missing'
      width: 6
      form:
        <<: *lines
        groupby: [{Group: level_label}]
        metrics: {Rate ratio: ratio}
        y_axis_format: .2f

    - name: Did each gap widen or narrow?
      table: trends
      ignores: [year]
      width: 6
      form:
        viz_type: table
        order: [sort_order, scale]
        columns:
          Group: level_label
          Scale: scale
          Verdict: verdict
          Years: first_year || ' to ' || last_year
          First gap: printf('%.2f', first_value)
          Last gap: printf('%.2f', last_value)
          Note: coalesce(note, '')

  - - name: Life expectancy of females, in years lived within the ages shown
      table: life_expectancy
      ignores: [year]
      where: sex = 'female' and level <> 'missing'
      width: 6
      form: *lives

    - name: Life expectancy of males, in years lived within the ages shown
      table: life_expectancy
      ignores: [year]
      where: sex = 'male' and level <> 'missing'
      width: 6
      form: *lives

  - - name: "Causes: years of life that females lose, against the reference group"
      table: gap_causes
      where: sex = 'female' and level <> 'missing'
      width: 6
      form: *causes

    - name: "Causes: years of life that males lose, against the reference group"
      table: gap_causes
      where: sex = 'male' and level <> 'missing'
      width: 6
      form: *causes

  - - name: "Linkage: the share of deaths that were linked, if the death record has this variable"
      table: linkage
      width: 4
      form:
        <<: *in_order
        metrics: {Share linked: linked_share}
        y_axis_format: .1%

    - name: The rates, with their 95% intervals and notes
      table: rates
      width: 8
      form:
        viz_type: table
        order: [sort_order]
        columns:
          Group: level_label
          Ages: ages
          Deaths: format('{:,.0f}', deaths)
          Rate: format('{:,.0f} ({:,.0f} to {:,.0f})', rate, rate_low, rate_high)
          Ratio: printf('%.2f (%.2f to %.2f)', ratio, ratio_low, ratio_high)
          Clear gap: case when is_reference then 'reference' when is_clear then 'yes' else 'no' end
          Reliability: reliability
          Note: coalesce(note, '')
