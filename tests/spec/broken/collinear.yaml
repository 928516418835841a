# I(age * 2) is a combination of age
qolframe: 1
data:
  survey:
    path: ../survey.csv
outcome: {method: self_assessed_health, column: rating, levels: [1, 2, 3]}
scaling:
  method: ordered_probit
  covariates: age + I(age * 2)
# fit.failed on line 7 at scaling
