qolframe: 1
kind: value_set
id: eq5d-y-3l/jp-2021
instrument: eq5d-y-3l
title: Japan, EQ-5D-Y-3L, 2021
source: >-
  Shiroiwa et al. (2021), Valuation survey of EQ-5D-Y based on the international common protocol: development of a
  value set in Japan, doi:10.1177/0272989X211001859
country: JP
year: 2021
method: IVP (a general label for Y-3L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.025
  MO2: 0.04
  MO3: 0.089
  SC2: 0.018
  SC3: 0.07
  UA2: 0.038
  UA3: 0.101
  PD2: 0.077
  PD3: 0.27
  AD2: 0.049
  AD3: 0.156
check:
  '11111': 1
  '12312': 0.807
  '23123': 0.632
  '22222': 0.753
  '33333': 0.289
