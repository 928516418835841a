# the category 4 is empty
qolframe: 1
data:
  survey:
    path: ../survey.csv
outcome: {method: self_assessed_health, column: rating, levels: [1, 2, 3, 4]}
scaling:
  method: ordered_probit
  covariates: age
# scaling.empty-category on line 7 at scaling
