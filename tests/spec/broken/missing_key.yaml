# :4:1: burden needs `cohorts`
qolframe: 1
effect: {method: given, value: -0.1}
burden: {method: lifetime_qalys}
# spec.missing-key on line 4 at burden
