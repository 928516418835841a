# has no column utilty. Did you mean utility?
qolframe: 1
data:
  survey:
    path: ../survey.csv
outcome: {method: score, column: utilty}
# data.unknown-column on line 6 at outcome.column
