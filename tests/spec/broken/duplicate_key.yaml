# :8:3: cases is given twice (first on line 7)
qolframe: 1
effect: {method: given, value: -0.1}
burden:
  method: lifetime_qalys
  cohorts: [{age: 40, years: 10}]
  cases: 1
  cases: 2
# spec.invalid-yaml on line 8
