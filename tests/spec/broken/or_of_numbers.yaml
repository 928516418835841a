# `and` and `or` join whole comparisons
qolframe: 1
data:
  survey:
    path: ../survey.csv
    where: rating == 1 | 2
outcome: {method: score, column: utility}
# expression.invalid on line 6 at data.survey.where
