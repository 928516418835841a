# ln is not a function
qolframe: 1
data:
  survey:
    path: ../survey.csv
    derive: {x: ln(age)}
outcome: {method: score, column: utility}
# expression.invalid on line 6 at data.survey.derive.x
