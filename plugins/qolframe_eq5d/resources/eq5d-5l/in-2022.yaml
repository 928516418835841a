qolframe: 1
kind: value_set
id: eq5d-5l/in-2022
instrument: eq5d-5l
title: India, EQ-5D-5L, 2022
source: >-
  Jyani et al. (2022), Development of an EQ-5D value set for India using an extended design (DEVINE) study: the Indian
  5-level version EQ-5D value set, doi:10.1016/j.jval.2021.11.1370
country: IN
year: 2022
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.0496623
  MO3: 0.0988915
  MO4: 0.2541657
  MO5: 0.3874732
  SC2: 0.0512558
  SC3: 0.1305876
  SC4: 0.3014405
  SC5: 0.3798653
  UA2: 0.0454892
  UA3: 0.0886009
  UA4: 0.241526
  UA5: 0.3239096
  PD2: 0.0513593
  PD3: 0.1255064
  PD4: 0.3897716
  PD5: 0.5842377
  AD2: 0.0162728
  AD3: 0.0626321
  AD4: 0.1635654
  AD5: 0.2470492
check:
  '11111': 1
  '12345': 0.223323
  '54321': 0.171126
  '33333': 0.493782
  '55555': -0.922535
