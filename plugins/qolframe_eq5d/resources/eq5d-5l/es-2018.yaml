qolframe: 1
kind: value_set
id: eq5d-5l/es-2018
instrument: eq5d-5l
title: Spain, EQ-5D-5L, 2018
source: >-
  Ramos-Goñi et al. (2018), Handling data quality issues to estimate the Spanish EQ-5D-5L value set using a hybrid
  interval regression approach, doi:10.1016/j.jval.2017.10.023
country: ES
year: 2018
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - >-
    The coefficients are those of the paper's third supplement, in full. Rounding in valueEQ5D moves its values
    by up to 0.0025.
decrements:
  MO2: 0.0839717
  MO3: 0.0992505
  MO4: 0.2497363
  MO5: 0.337318
  SC2: 0.0500236
  SC3: 0.053293
  SC4: 0.1640509
  SC5: 0.1961494
  UA2: 0.0440448
  UA3: 0.0489321
  UA4: 0.1351463
  UA5: 0.153155
  PD2: 0.077983
  PD3: 0.1011491
  PD4: 0.2454973
  PD5: 0.3818179
  AD2: 0.0807394
  AD3: 0.1275334
  AD4: 0.2704687
  AD5: 0.3477585
check:
  '11111': 1
  '12345': 0.307789
  '54321': 0.371716
  '33333': 0.569842
  '55555': -0.416199
