qolframe: 1
kind: value_set
id: eq5d-5l/mx-2021
instrument: eq5d-5l
title: Mexico, EQ-5D-5L, 2021
source: >-
  Gutierrez-Delgado et al. (2021), EQ-5D-5L health-state values for the Mexican population,
  doi:10.1007/s40258-021-00658-0
country: MX
year: 2021
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.016
  MO3: 0.0473
  MO4: 0.1786
  MO5: 0.2697
  SC2: 0.0476
  SC3: 0.0819
  SC4: 0.1697
  SC5: 0.2589
  UA2: 0.0553
  UA3: 0.0952
  UA4: 0.1798
  UA5: 0.2758
  PD2: 0.0531
  PD3: 0.0808
  PD4: 0.2283
  PD5: 0.4579
  AD2: 0.0551
  AD3: 0.0824
  AD4: 0.1611
  AD5: 0.3337
check:
  '11111': 1
  '12345': 0.2952
  '54321': 0.4123
  '33333': 0.6124
  '55555': -0.596
