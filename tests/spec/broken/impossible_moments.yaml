# :4:3: parameters.rate: no beta distribution has this mean and sd
qolframe: 1
parameters:
  rate: {distribution: beta, mean: 0.03, sd: 0.5}
effect: {method: given, value: -0.1}
burden:
  method: lifetime_qalys
  cohorts: [{age: 40, years: 10}]
  discount: rate
uncertainty: {draws: 500}
# spec.invalid-value on line 4 at parameters.rate
