# Add a `scaling` stage
qolframe: 1
data:
  survey:
    path: ../survey.csv
outcome: {method: self_assessed_health, column: rating, levels: [1, 2, 3]}
effect: {method: difference, treatment: ill}
# stage.missing on line 7 at effect.method
