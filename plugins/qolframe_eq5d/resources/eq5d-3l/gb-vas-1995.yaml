qolframe: 1
kind: value_set
id: eq5d-3l/gb-vas-1995
instrument: eq5d-3l
title: United Kingdom, EQ-5D-3L, VAS, 1995
source: >-
  MVH Group (1995), The measurement and valuation of health: final report on the modeling of valuation tariffs,
  reported in ISBN 1-4020-5511-0
country: GB
year: 1995
method: VAS
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - The citation is to a compendium (Szende 2007). Nobody has confirmed the original author and year.
decrements:
  ANY: 0.155
  MO2: 0.071
  MO3: 0.182
  SC2: 0.093
  SC3: 0.145
  UA2: 0.031
  UA3: 0.081
  PD2: 0.084
  PD3: 0.171
  AD2: 0.063
  AD3: 0.124
  N3: 0.215
check:
  '11111': 1
  '12312': 0.393
  '23123': 0.206
  '22222': 0.503
  '33333': -0.073
