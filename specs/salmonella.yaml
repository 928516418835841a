qolframe: 1
title: Arthritis after Salmonella Enteritidis infection
description: >
  Scharff and Jessup's case study, from the coefficients of their Table 2. The age slope is printed as 0.005, which
  gives 3.81 QALYs a case. Their Table 5 needs 0.005255, which is solved for here and is not a published figure.

labels:
  slope: slope of the loss with age
  loss: model of the loss
  price: price of a QALY

parameters:
  slope: 0.005255
  infections: 229000
  share_with_arthritis: 0.024

effect:
  method: given
  value: -(0.644 - slope * age) / (2.110 + 0.796)  # Model 3: the coefficients, over the distance between the outer cuts.

burden:
  method: lifetime_qalys
  cases: infections * share_with_arthritis
  discount: 0.03
  timing: whole_ages
  cohorts:
    - {name: under 10, age: 5, until_age: 77.4, share: 39.0%}
    - {name: 10 to 30, age: 20, until_age: 77.7, share: 21.4%}
    - {name: 30 to 50, age: 40, until_age: 78.8, share: 19.7%}
    - {name: 50 to 70, age: 60, until_age: 81.5, share: 11.8%}
    - {name: over 70, age: 75, until_age: 86.3, share: 8.0%}

monetization:
  method: value_per_qaly
  value: 100000
  currency: USD

vary:
  loss:
    solved slope: {}
    printed slope: {parameters.slope: 0.005}
    homogeneous:  # Model 2. The paper's 3.17 counts the ages 25 to 77.
      effect.value: -0.339 / (2.069 + 0.836)
      burden.cohorts: [{name: all, age: 25, until_age: 77}]
  price:
    cost-effectiveness: {}
    statistical life:  # 36 years is solved for, to give the paper's 230,000 a year.
      monetization: {method: value_of_statistical_life, value: 5e6, years: 36, discount: 0.03, currency: USD}
    willingness to pay, low: {monetization.value: 1700}
    willingness to pay, high: {monetization.value: 143000}

expect:
  - &table5 {stage: burden, quantity: qalys_lost_per_case, value: 3.71, tolerance: 0.01, source: Table 5}
  - {<<: *table5, group: cohort=under 10, value: 5.14}
  - {<<: *table5, group: cohort=10 to 30, value: 4.17}
  - {<<: *table5, group: cohort=30 to 50, value: 2.86}
  - {<<: *table5, group: cohort=50 to 70, value: 1.58}
  - {<<: *table5, group: cohort=over 70, value: 0.79}
  - {<<: *table5, scenario: {loss: homogeneous}, value: 3.17}
  - &table6 {stage: monetization, quantity: value, value: 2.0e9, tolerance: 5e7, source: Table 6}
  - {<<: *table6, scenario: {price: statistical life}, value: 4.7e9}
  - {<<: *table6, scenario: {price: "willingness to pay, low"}, value: 3e7, tolerance: 5e6}
  - {<<: *table6, scenario: {price: "willingness to pay, high"}, value: 2.9e9}
