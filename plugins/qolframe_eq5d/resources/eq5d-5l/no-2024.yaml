qolframe: 1
kind: value_set
id: eq5d-5l/no-2024
instrument: eq5d-5l
title: Norway, EQ-5D-5L, hybrid, 2024
source: >-
  Garratt et al. (2024), EQ-5D-5L value set for Norway: a hybrid model using cTTO and DCE data,
  doi:10.1007/s11136-024-03837-3
country: 'NO'
year: 2024
method: hybrid
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.03116
  MO3: 0.064985
  MO4: 0.158875
  MO5: 0.205
  SC2: 0.031312
  SC3: 0.065302
  SC4: 0.15965
  SC5: 0.206
  UA2: 0.027208
  UA3: 0.056743
  UA4: 0.138725
  UA5: 0.179
  PD2: 0.059432
  PD3: 0.123947
  PD4: 0.303025
  PD5: 0.391
  AD2: 0.071744
  AD3: 0.149624
  AD4: 0.3658
  AD5: 0.472
check:
  '11111': 1
  '12345': 0.13692
  '54321': 0.519175
  '33333': 0.539399
  '55555': -0.453
