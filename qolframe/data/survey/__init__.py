"""The survey design: strata, clusters and replicate weights."""
