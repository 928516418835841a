# :10:12: burden.discont is not a setting of lifetime_qalys. Did you mean discount? (In the scenario rate=high.)
qolframe: 1
effect: {method: given, value: -0.1}
burden:
  method: lifetime_qalys
  cohorts: [{age: 40, years: 10}]
vary:
  rate:
    low: {}
    high: {burden.discont: 0.05}
# spec.unknown-key on line 10 at burden.discont
