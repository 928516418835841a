# survey.csv: rating holds 3 in 2 rows (first: row 4), which is not in levels. Add it there, or list it under data.survey.missing.
qolframe: 1
data:
  survey:
    path: ../survey.csv
outcome: {method: self_assessed_health, column: rating, levels: [1, 2, 4]}
scaling:
  method: ordered_probit
  covariates: age
# data.invalid-value on line 6 at outcome
