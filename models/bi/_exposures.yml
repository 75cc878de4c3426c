version: 2

exposures:
  - name: superset_dashboard
    label: The Superset dashboard
    type: dashboard
    description: The dashboard that `census-mortality dashboard` writes, for an export or a release.
    owner: {name: census_mortality}
    depends_on:
      - ref('census_mortality', 'bi_gap_causes')
      - ref('census_mortality', 'bi_life_expectancy')
      - ref('census_mortality', 'bi_linkage')
      - ref('census_mortality', 'bi_rates')
      - ref('census_mortality', 'bi_trends')
      - ref('census_mortality', 'bi_years')
