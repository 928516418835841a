"""`ipw` and `aipw`: effects on the treated, by weighting the untreated with their odds of treatment."""
