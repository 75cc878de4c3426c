version: 2

models:
  - name: smoothed_rates
    description: >-
      Death rates by age from Statistics New Zealand's hierarchical model. Estimates are posterior
      medians, with credible intervals. One row for each period, population group, region, sex and age.
    config: &public
      schema: main
      tags: from_tables
      contract: {enforced: true}
      persist_docs: {relation: true, columns: true}
    constraints:
      - {type: primary_key, columns: [period, population_group, region, sex, age], warn_unenforced: false}
    columns: &smoothed_rates
      - &period
        name: period
        data_type: int
        description: The middle year of the period.
      - &population_group
        name: population_group
        data_type: string
        description: The population, such as an ethnic group; all for everyone.
      - &region
        name: region
        data_type: string
        description: The region; all for the whole country.
      - &sex
        name: sex
        data_type: string
        description: female, male or all.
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
        description: Registered deaths; the mean of the completed sets where some were imputed.
      - name: person_years
        data_type: double
        description: Time at risk.
      - name: direct_mx
        data_type: double
        description: Deaths per person-year, with no smoothing.
      - &mx
        name: mx
        data_type: double
        description: Deaths per person-year.
      - &mx_low
        name: mx_low
        data_type: double
        description: The lower end of the 95% interval of mx.
      - &mx_high
        name: mx_high
        data_type: double
        description: The upper end of the 95% interval of mx.
      - &note
        name: note
        data_type: string
        description: Why a figure is null, or how to read it.

  - name: release_smoothed_rates
    description: >-
      Smoothed death rates, cut to the precision of their intervals. Counts are rounded, and small ones
      suppressed. One row for each period, population group, region, sex and age.
    config: {alias: smoothed_rates, tags: from_tables}
    columns: *smoothed_rates

  - name: smoothed_life_tables
    description: >-
      Life tables from the smoothed rates. Each figure is the median of that function over the draws, so
      a row need not add up exactly. One row for each period, population group, region, sex and age.
    config: *public
    constraints:
      - {type: primary_key, columns: [period, population_group, region, sex, age], warn_unenforced: false}
    columns: &smoothed_life_tables
      - *period
      - *population_group
      - *region
      - *sex
      - *age
      - *width
      - *mx
      - *mx_low
      - *mx_high
      - name: ax
        data_type: double
        description: The years that those who die in the band live in it.
      - name: ax_low
        data_type: double
        description: The lower end of the 95% interval of ax.
      - name: ax_high
        data_type: double
        description: The upper end of the 95% interval of ax.
      - name: qx
        data_type: double
        description: The probability of dying in the band, having reached it.
      - name: qx_low
        data_type: double
        description: The lower end of the 95% interval of qx.
      - name: qx_high
        data_type: double
        description: The upper end of the 95% interval of qx.
      - name: px
        data_type: double
        description: The probability of surviving the band.
      - name: px_low
        data_type: double
        description: The lower end of the 95% interval of px.
      - name: px_high
        data_type: double
        description: The upper end of the 95% interval of px.
      - name: lx
        data_type: double
        description: "Survivors to the band's first age, of 100,000 at the table's first."
      - name: lx_low
        data_type: double
        description: The lower end of the 95% interval of lx.
      - name: lx_high
        data_type: double
        description: The upper end of the 95% interval of lx.
      - name: dx
        data_type: double
        description: Deaths in the band.
      - name: dx_low
        data_type: double
        description: The lower end of the 95% interval of dx.
      - name: dx_high
        data_type: double
        description: The upper end of the 95% interval of dx.
      - name: years_lived
        data_type: double
        description: Person-years lived in the band (Lx).
      - name: years_lived_low
        data_type: double
        description: The lower end of the 95% interval of years_lived.
      - name: years_lived_high
        data_type: double
        description: The upper end of the 95% interval of years_lived.
      - name: years_left
        data_type: double
        description: "Person-years lived from the band's first age on (Tx)."
      - name: years_left_low
        data_type: double
        description: The lower end of the 95% interval of years_left.
      - name: years_left_high
        data_type: double
        description: The upper end of the 95% interval of years_left.
      - name: ex
        data_type: double
        description: "Life expectancy at the band's first age."
      - name: ex_low
        data_type: double
        description: The lower end of the 95% interval of ex.
      - name: ex_high
        data_type: double
        description: The upper end of the 95% interval of ex.
      - *note

  - name: release_smoothed_life_tables
    description: >-
      Life tables from the smoothed rates, with each figure cut to the precision of its interval. ax is
      withheld. One row for each period, population group, region, sex and age.
    config: {alias: smoothed_life_tables, tags: from_tables}
    columns: *smoothed_life_tables

  - name: model_diagnostics
    description: >-
      Whether each Bayesian fit converged. One that did not has null estimates. One row for each kind of
      model and fit.
    config: {<<: *public, tags: from_fits}
    constraints:
      - {type: primary_key, columns: [model, fit], warn_unenforced: false}
    columns: &model_diagnostics
      - name: model
        data_type: string
        description: smoothing or regional.
      - name: fit
        data_type: string
        description: The population, or the cohort and analysis.
      - name: rhat_max
        data_type: double
        description: The worst split R-hat of any published rate. It must be 1.01 or less.
      - name: ess_min
        data_type: double
        description: The lowest effective sample size of any published rate. It must be 400 or more.
      - name: iterations
        data_type: int
        description: Iterations of each of the four chains, after warm-up.
      - name: converged
        data_type: boolean
        description: Whether it met both limits.
      - *note

  - name: release_model_diagnostics
    description: Whether each Bayesian fit converged. One row for each kind of model and fit.
    config: {tags: from_fits, alias: model_diagnostics}
    columns: *model_diagnostics
