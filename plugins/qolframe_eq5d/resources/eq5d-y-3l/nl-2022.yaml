qolframe: 1
kind: value_set
id: eq5d-y-3l/nl-2022
instrument: eq5d-y-3l
title: Netherlands, EQ-5D-Y-3L, 2022
source: >-
  Roudijk et al. (2022), A value set for the EQ-5D-Y-3L in the Netherlands, doi:10.1007/s40273-022-01192-0
country: NL
year: 2022
method: IVP (a general label for Y-3L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.036
  MO3: 0.191
  SC2: 0.028
  SC3: 0.139
  UA2: 0.058
  UA3: 0.211
  PD2: 0.111
  PD3: 0.363
  AD2: 0.096
  AD3: 0.314
check:
  '11111': 1
  '12312': 0.665
  '23123': 0.4
  '22222': 0.671
  '33333': -0.218
