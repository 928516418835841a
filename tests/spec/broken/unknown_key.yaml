# :9:3: effect.treatmnt is not a setting of ipw. Did you mean treatment?
qolframe: 1
data:
  survey:
    path: ../survey.csv
outcome: {method: score, column: utility}
effect:
  method: ipw
  treatmnt: ill
# spec.unknown-key on line 9 at effect.treatmnt
