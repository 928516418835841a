# a is in USD and b is in EUR
qolframe: 1
monetization:
  - {name: a, method: cost_per_case, cases: 1, value: 1, currency: USD}
  - {name: b, method: cost_per_case, cases: 1, value: 1, currency: EUR}
# money.units-differ on line 3 at monetization
