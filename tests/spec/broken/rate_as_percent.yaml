# :7:3: burden.discount must be less than 1, not 3. For 3% write 0.03.
qolframe: 1
effect: {method: given, value: -0.1}
burden:
  method: lifetime_qalys
  cohorts: [{age: 40, years: 10}]
  discount: 3
# spec.invalid-value on line 7 at burden.discount
