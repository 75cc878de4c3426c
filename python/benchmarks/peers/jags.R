# Usage: jags.R MODEL FOLDER ITERATIONS. Writes each cell's log rate, from a chain on each core.
library(rjags)
arguments <- commandArgs(TRUE)
cells <- read.csv(file.path(arguments[2], "cells.csv"))
iterations <- as.integer(arguments[3])

ages <- "model {
  for (i in 1:n) {
    deaths[i] ~ dpois(exposure[i] * exp(log_rate[i]))
    log_rate[i] ~ dnorm(by_age[age[i]] + (sex[i] - 1.5) * by_sex[age[i]]
      + by_region[region[i]] + by_period[period[i]], pow(scale[1], -2))
  }
  level[1] ~ dnorm(0, 1e-4)
  slope[1] ~ dnorm(0, 1e-4)
  gap[1] ~ dnorm(0, 1e-4)
  for (a in 2:max(age)) {
    level[a] ~ dnorm(level[a - 1] + slope[a - 1], pow(scale[2], -2))
    slope[a] ~ dnorm(slope[a - 1], pow(scale[3], -2))
    gap[a] ~ dnorm(gap[a - 1], pow(scale[4], -2))
  }
  for (a in 1:max(age)) {
    by_age[a] ~ dt(level[a], pow(scale[5], -2), 4)
    by_sex[a] ~ dt(gap[a], pow(scale[6], -2), 4)
  }
  for (r in 1:max(region)) { by_region[r] ~ dt(0, pow(scale[7], -2), 4) }
  by_period[1] <- 0
  for (p in 2:max(period)) { by_period[p] ~ dnorm(0, 1e-4) }
  for (s in 1:7) { scale[s] ~ dunif(0, 10) }
}"

regions <- "model {
  for (i in 1:n) {
    deaths[i] ~ dpois(exposure[i] * rate[i])
    rate[i] ~ dgamma(zeta, zeta / exp(intercept[region[i]] + ethnic[region[i]] * minority[i]
      + inprod(terms[i, ], beta)))
    log_rate[i] <- log(rate[i])
  }
  for (r in 1:max(region)) {
    intercept[r] ~ dnorm(centre[1], pow(scale[1], -2))
    ethnic[r] ~ dnorm(centre[2] + rho * scale[2] / scale[1] * (intercept[r] - centre[1]),
      pow(scale[2], -2) / (1 - rho^2))
  }
  for (k in 1:2) {
    centre[k] ~ dnorm(0, 1e-6)
    scale[k] ~ dunif(0, 100)
  }
  for (k in 1:8) { beta[k] ~ dnorm(0, 1e-6) }
  rho ~ dunif(-1, 1)
  shrinkage ~ dunif(0, 1)
  zeta <- 10 * shrinkage / (1 - shrinkage)
}"

data <- list(n = nrow(cells), deaths = cells$deaths, exposure = cells$person_years)
crude <- (cells$deaths + 0.5) / (cells$person_years + 1)
if (arguments[1] == "ages") {
  data <- c(data, cells[c("age", "sex", "region", "period")])
  start <- list(log_rate = log(crude), by_age = as.vector(tapply(log(crude), cells$age, mean)),
    scale = rep(0.2, 7))
} else {
  age <- (cells$middle_age - 57.5) / 10
  income <- (cells$income_rank - 0.5) * 10
  female <- (cells$sex == "female") - 0.5
  data <- c(data, list(region = cells$region + 1, minority = cells$ethnic_number, terms = cbind(
    female, age, pmax(cells$middle_age - 45, 0) / 10, pmax(cells$middle_age - 65, 0) / 10,
    income, income * age, income * female, income * cells$ethnic_number)))
  start <- list(rate = crude, centre = c(-5, 0), scale = c(0.2, 0.2))
}

draws <- parallel::mclapply(1:2, mc.cores = 2, function(chain) {
  seeded <- c(start, .RNG.name = "base::Mersenne-Twister", .RNG.seed = chain)
  model <- jags.model(textConnection(get(arguments[1])), data, seeded, quiet = TRUE)
  update(model, iterations / 10, progress.bar = "none")
  coda.samples(model, "log_rate", iterations, thin = iterations / 2000, progress.bar = "none")[[1]]
})
writeBin(as.numeric(unlist(draws)), file.path(arguments[2], "draws.bin"))
