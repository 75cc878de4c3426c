# Usage: survey.R INPUTS LOOKUPS OUT. One cohort's weights, rates and regression on unit records.
library(survey)
arguments <- commandArgs(TRUE)
census <- read.csv(file.path(arguments[1], "census.csv"))
deaths <- read.csv(file.path(arguments[1], "deaths.csv"))
strata <- read.csv(file.path(arguments[2], "strata.csv"))
pools <- read.csv(file.path(arguments[2], "pools.csv"))
standard <- read.csv(file.path(arguments[2], "standard.csv"))

deaths <- merge(deaths, strata, by = c("cohort", "death_id"))
linked <- deaths[!is.na(deaths$census_id), ]
design <- svydesign(~1, weights = rep(1, nrow(linked)), data = linked)
linked$weight <- weights(postStratify(design, ~stratum, xtabs(~stratum, deaths)))

row <- match(census$census_id, linked$census_id)
census$died <- !is.na(row)
census$years <- ifelse(census$died, linked$years_to_death[row], 3)
weighted <- ifelse(census$died, linked$weight[row], 0)
key <- c("age", "sex", "ethnicity", "deprivation", "rurality")
cell <- factor(pools$pool[match(do.call(paste, census[key]), do.call(paste, pools[key]))])
rest <- (tabulate(cell) - rowsum(weighted, cell)) / rowsum(1 - census$died, cell)
census$weight <- ifelse(census$died, weighted, rest[cell])

# Follow-up is split at five-year ages. Weighted by its length, a mean is a rate.
start <- census$age + 0.5
edge <- (start %/% 5 + 1) * 5
crosses <- start + census$years >= edge
episodes <- with(census, data.frame(
  ethnicity = c(ethnicity, ethnicity[crosses]),
  band = factor(findInterval(c(start, edge[crosses]), standard$age)),
  years = pmax(c(pmin(years, edge - start), (start + years - edge)[crosses]), 1e-9),
  died = c(died & !crosses, died[crosses]),
  weight = c(weight, weight[crosses])))
episodes$rate <- 1e5 * episodes$died / episodes$years
design <- svydesign(~1, weights = ~ I(weight * years), data = episodes)
design <- svystandardize(design, by = ~band, over = ~ethnicity, population = standard$weight)
rates <- svyby(~rate, ~ethnicity, design, svymean)
rm(design, episodes)

census$income <- factor(census$income, c("high", "low", "medium", ""))
design <- svydesign(~1, weights = ~weight, data = census[census$age >= 25 & census$age <= 74, ])
fit <- svyglm(died ~ income + factor(age %/% 5) + sex + ethnicity, design, family = quasibinomial())

write.csv(row.names = FALSE, file = arguments[3], data.frame(
  cohort = census$cohort[1], level = c(rates$ethnicity, "low", "medium"),
  figure = c(rates$rate, exp(coef(fit)[2:3]))))
