# there is no dataset surveys. Did you mean survey?
qolframe: 1
data:
  survey:
    path: ../survey.csv
outcome: {method: score, column: utility, data: surveys}
# data.unknown-dataset on line 6 at outcome.data
