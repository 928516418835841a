# burden.timing cannot be 'whole_age'. Did you mean whole_ages?
qolframe: 1
effect: {method: given, value: -0.1}
burden:
  method: lifetime_qalys
  cohorts: [{age: 40, years: 10}]
  timing: whole_age
# spec.invalid-value on line 7 at burden.timing
