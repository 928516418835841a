qolframe: 1
kind: value_set
id: eq5d-3l/tn-tto-2021
instrument: eq5d-3l
title: Tunisia, EQ-5D-3L, TTO, 2021
source: >-
  Chemli et al. (2021), Valuing health-related quality of life using a hybrid approach: Tunisian value set for the
  EQ-5D-3L, doi:10.1007/s11136-020-02730-z
country: TN
year: 2021
method: TTO
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.076
  MO3: 0.597
  SC2: 0.165
  SC3: 0.34
  UA2: 0.078
  UA3: 0.251
  PD2: 0.057
  PD3: 0.276
  AD2: 0.095
  AD3: 0.332
check:
  '11111': 1
  '12312': 0.489
  '23123': 0.195
  '22222': 0.529
  '33333': -0.796
