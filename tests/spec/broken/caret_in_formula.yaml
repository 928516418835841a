# :9:3: scaling.covariates: in `age^2`, ^ crosses the terms in a bracket
qolframe: 1
data:
  survey:
    path: ../survey.csv
outcome: {method: self_assessed_health, column: rating, levels: [1, 2, 3]}
scaling:
  method: ordered_probit
  covariates: age^2
# formula.invalid on line 9 at scaling.covariates
