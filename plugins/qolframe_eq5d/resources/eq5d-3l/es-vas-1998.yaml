qolframe: 1
kind: value_set
id: eq5d-3l/es-vas-1998
instrument: eq5d-3l
title: Spain, EQ-5D-3L, VAS, 1998
source: >-
  Badia et al. (1998), The Spanish VAS tariff based on valuation of EQ-5D health states from the general population,
  reported in ISBN 1-4020-5511-0
country: ES
year: 1998
method: VAS
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - The citation is to a compendium (Szende 2007). Nobody has confirmed the original author and year.
decrements:
  ANY: 0.1502
  MO2: 0.0897
  MO3: 0.1794
  SC2: 0.1012
  SC3: 0.2024
  UA2: 0.0551
  UA3: 0.1102
  PD2: 0.0596
  PD3: 0.1192
  AD2: 0.0512
  AD3: 0.1024
  N3: 0.2119
check:
  '11111': 1
  '12312': 0.3753
  '23123': 0.1838
  '22222': 0.493
  '33333': -0.0757
