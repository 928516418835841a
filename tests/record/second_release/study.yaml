qolframe: 1
title: A folder as the second release wrote it
labels:
  survey: the made-up survey
  price: price of a QALY
parameters:
  count: {distribution: gamma, mean: 100, sd: 10}
  price: {value: 1000, low: 980, high: 1020}
data:
  survey:
    simulated: true
    frequency: n
    where: age >= 18
    rows:
      - {state: "11111", ill: 0, age: 30, n: 40}
      - {state: "11121", ill: 0, age: 50, n: 50}
      - {state: "21121", ill: 1, age: 40, n: 20}
      - {state: "11122", ill: 1, age: 60, n: 30}
      - {state: "11122", ill: null, age: 60, n: 25}
      - {state: "11111", ill: 0, age: 12, n: 5}
outcome: {method: eq5d, state: state, value_set: eq5d-3l/gb-tto-1997}
effect: {method: difference, treatment: ill}
burden:
  method: lifetime_qalys
  cases: count
  discount: 0
  cohorts: [{name: all, age: 40, years: 2}]
monetization:
  - {name: health, method: value_per_qaly, value: price, currency: EUR, stream: {years: 3, discount: 0}}
  - {name: care, method: cost_per_case, value: 50, currency: EUR, stream: {years: 3, discount: 0, lag: [0.5, 0.5]}}
vary:
  range:
    narrow: {}
    wide: {parameters.price: {value: 1000, low: 500, high: 2000}}
uncertainty: {draws: 50, seed: 1}
accept:
  - {warning: draws are rough, because: this is only a trial run}
