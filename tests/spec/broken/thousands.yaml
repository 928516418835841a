# :7:3: burden.cases: in `20,000`, a comma splits a number
qolframe: 1
effect: {method: given, value: -0.1}
burden:
  method: lifetime_qalys
  cohorts: [{age: 40, years: 10}]
  cases: 20,000
# expression.invalid on line 7 at burden.cases
