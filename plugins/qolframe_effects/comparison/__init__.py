"""What `difference`, `regression`, `baseline`, `ipw` and `aipw` share: they differ only in the counterfactual."""
