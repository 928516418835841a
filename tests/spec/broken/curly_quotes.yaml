# :6:24: curly quotes
qolframe: 1
data:
  survey:
    path: ../survey.csv
    missing: {rating: [“a, b”]}
outcome: {method: score, column: utility}
# spec.invalid-yaml on line 6
