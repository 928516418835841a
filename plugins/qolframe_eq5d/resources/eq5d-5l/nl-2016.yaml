qolframe: 1
kind: value_set
id: eq5d-5l/nl-2016
instrument: eq5d-5l
title: Netherlands, EQ-5D-5L, 2016
source: >-
  Versteegh et al. (2016), Dutch tariff for the five-level version of EQ-5D, doi:10.1016/j.jval.2016.01.003
country: NL
year: 2016
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - The coefficients have three decimals. With the seven of eq5dsuite, values move by up to 0.0018.
  - Full health bears no constant.
decrements:
  ANY: 0.047
  MO2: 0.035
  MO3: 0.057
  MO4: 0.166
  MO5: 0.203
  SC2: 0.038
  SC3: 0.061
  SC4: 0.168
  SC5: 0.168
  UA2: 0.039
  UA3: 0.087
  UA4: 0.192
  UA5: 0.192
  PD2: 0.066
  PD3: 0.092
  PD4: 0.36
  PD5: 0.415
  AD2: 0.07
  AD3: 0.145
  AD4: 0.356
  AD5: 0.421
check:
  '11111': 1
  '12345': 0.047
  '54321': 0.429
  '33333': 0.511
  '55555': -0.446
