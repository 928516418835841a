# Write `not`
qolframe: 1
data:
  survey:
    path: ../survey.csv
    where: ill & !male
outcome: {method: score, column: utility}
# expression.invalid on line 6 at data.survey.where
