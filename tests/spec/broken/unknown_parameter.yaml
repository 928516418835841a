# rat is not a number or a parameter. Did you mean rate?
qolframe: 1
parameters:
  rate: 0.03
effect: {method: given, value: -0.1}
burden:
  method: lifetime_qalys
  cohorts: [{age: 40, years: 10}]
  discount: rat
uncertainty: {draws: 500}
# parameter.unknown on line 9 at burden.discount
