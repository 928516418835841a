# where rate is -
qolframe: 1
parameters:
  rate: {distribution: normal, mean: 0.03, sd: 0.02}
effect: {method: given, value: -0.1}
burden:
  method: lifetime_qalys
  cohorts: [{age: 40, years: 10}]
  discount: rate
uncertainty: {draws: 500}
# parameter.draw-out-of-range on line 9 at burden.discount
