# Write C(x) for a category
qolframe: 1
data:
  survey:
    path: ../survey.csv
outcome: {method: self_assessed_health, column: rating, levels: [1, 2, 3]}
scaling:
  method: ordered_probit
  covariates: i.region
# formula.invalid on line 9 at scaling.covariates
