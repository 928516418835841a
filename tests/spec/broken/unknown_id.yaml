# Did you mean eq5d-3l/gb-tto-1997
qolframe: 1
data:
  survey:
    path: ../survey.csv
outcome: {method: eq5d, state: rating, value_set: eq5d-3l/gb-tto-1979}
# resource.unknown on line 6 at outcome.value_set
