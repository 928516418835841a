# where true or false (1 or 0) is needed
qolframe: 1
data:
  survey:
    path: ../survey.csv
outcome: {method: score, column: utility}
effect: {method: difference, treatment: rating}
# data.invalid-value on line 7 at effect
