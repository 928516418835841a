# has a single row, so its variance is unknown. Set `lonely: certainty`
qolframe: 1
data:
  survey:
    path: ../survey.csv
    strata: age
outcome: {method: score, column: utility}
# survey.lonely-stratum on line 6 at data.survey.strata
