"""The two hierarchical Bayesian models, and the sampler that they share."""
