# x is undefined in 3 rows (first: row 3)
qolframe: 1
data:
  survey:
    path: ../survey.csv
    derive: {x: log(ill)}
outcome: {method: score, column: utility}
# data.undefined-value on line 5 at data.survey.derive.x
