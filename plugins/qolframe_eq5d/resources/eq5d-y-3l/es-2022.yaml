qolframe: 1
kind: value_set
id: eq5d-y-3l/es-2022
instrument: eq5d-y-3l
title: Spain, EQ-5D-Y-3L, 2022
source: >-
  Ramos-Goñi et al. (2022), Accounting for unobservable preference heterogeneity and evaluating alternative anchoring
  approaches to estimate country-specific EQ-5D-Y value sets: a case study using Spanish preference data,
  doi:10.1016/j.jval.2021.10.013
country: ES
year: 2022
method: IVP (a general label for Y-3L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.104
  MO3: 0.2892
  SC2: 0.0513
  SC3: 0.1959
  UA2: 0.1002
  UA3: 0.2609
  PD2: 0.1719
  PD3: 0.4647
  AD2: 0.1144
  AD3: 0.3285
check:
  '11111': 1
  '12312': 0.5734
  '23123': 0.1997
  '22222': 0.4582
  '33333': -0.5392
