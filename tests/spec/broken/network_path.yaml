# a spec reads only local files
qolframe: 1
data:
  survey:
    path: https://example.invalid/survey.csv
outcome: {method: score, column: utility}
# file.invalid-path on line 5 at data.survey
