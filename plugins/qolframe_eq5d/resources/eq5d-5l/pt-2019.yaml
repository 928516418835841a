qolframe: 1
kind: value_set
id: eq5d-5l/pt-2019
instrument: eq5d-5l
title: Portugal, EQ-5D-5L, hybrid, 2019
source: >-
  Ferreira et al. (2019), A hybrid modelling approach for eliciting health state preferences: the Portuguese EQ-5D-5L
  value set, doi:10.1007/s11136-019-02226-5
country: PT
year: 2019
method: hybrid
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.048
  MO3: 0.092
  MO4: 0.182
  MO5: 0.356
  SC2: 0.048
  SC3: 0.07
  SC4: 0.156
  SC5: 0.294
  UA2: 0.044
  UA3: 0.063
  UA4: 0.135
  UA5: 0.263
  PD2: 0.041
  PD3: 0.101
  PD4: 0.254
  PD5: 0.406
  AD2: 0.036
  AD3: 0.085
  AD4: 0.212
  AD5: 0.284
check:
  '11111': 1
  '12345': 0.351
  '54321': 0.384
  '33333': 0.589
  '55555': -0.603
