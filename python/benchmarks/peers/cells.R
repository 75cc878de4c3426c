# Usage: cells.R INPUTS LOOKUPS OUT. The same estimates, with no intervals, after collapsing to cells.
library(data.table)
setDTthreads(0)
arguments <- commandArgs(TRUE)
input <- function(folder, name, ...) fread(file.path(arguments[folder], paste0(name, ".csv")), ...)
key <- c("cohort", "sex", "age", "ethnicity", "deprivation", "rurality", "income")
census <- input(1, "census", select = c("census_id", key), stringsAsFactors = TRUE)
deaths <- input(1, "deaths")[input(2, "strata"), on = c("cohort", "death_id")]
standard <- input(2, "standard")

deaths[, weight := .N / sum(!is.na(census_id)), by = .(cohort, stratum)]
census[deaths[!is.na(census_id)], c("w", "years") := .(weight, years_to_death), on = c("cohort", "census_id")]
cells <- census[, .(n = .N), by = c(key, "w", "years")][input(1, "cohorts"), on = "cohort", nomatch = NULL]
cells <- cells[is.na(max_age) | age <= max_age][, died := !is.na(w)]
cells[input(2, "pools"), pool := i.pool, on = setdiff(key, "income")]
cells[, rest := (sum(n) - sum(n * w, na.rm = TRUE)) / sum(n[!died]), by = pool]
cells[, `:=`(people = n * fifelse(died, w, rest), years = fcoalesce(years, 3), start = age + 0.5)]
cells[, edge := (start %/% 5 + 1) * 5][, crosses := start + years >= edge]

episodes <- rbind(
  cells[, .(cohort, ethnicity, at = start, time = people * pmin(years, edge - start), dead = people * (died & !crosses))],
  cells[(crosses), .(cohort, ethnicity, at = edge, time = people * (start + years - edge), dead = people * died)])
rates <- episodes[, .(rate = sum(dead) / sum(time)), by = .(cohort, ethnicity, band = findInterval(at, standard$age))][
  , .(figure = 1e5 * weighted.mean(rate, standard$weight[band])), by = .(cohort, level = ethnicity)]

ratios <- cells[age %between% c(25, 74), .(people = sum(people), dead = sum(people * died)), by = .(
  cohort, income = factor(income, c("high", "low", "medium", "")), group = age %/% 5, sex, ethnicity)][
  , .(level = c("low", "medium"), figure = exp(coef(glm(
    dead / people ~ income + factor(group) + sex + ethnicity, quasibinomial(), weights = people))[2:3])), by = cohort]
fwrite(rbind(rates, ratios), arguments[3])
