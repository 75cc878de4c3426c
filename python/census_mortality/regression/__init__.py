"""Poisson, logistic and log-binomial regression on cells, with variances that allow for weights."""
