# Did you mean survey.csv?
qolframe: 1
data:
  survey:
    path: ../surveys.csv
outcome: {method: score, column: utility}
# file.not-found on line 5 at data.survey
