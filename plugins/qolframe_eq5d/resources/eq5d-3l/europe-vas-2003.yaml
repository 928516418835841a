qolframe: 1
kind: value_set
id: eq5d-3l/europe-vas-2003
instrument: eq5d-3l
title: Europe, EQ-5D-3L, VAS, 2003
source: >-
  Greiner et al. (2003), A single European currency for EQ-5D health states: results from a six country study,
  reported in ISBN 1-4020-5511-0
year: 2003
method: VAS
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - It pools several countries, and so has no country code.
  - The citation is to a compendium (Szende 2007). Nobody has confirmed the original author and year.
decrements:
  ANY: 0.1279
  MO2: 0.0659
  MO3: 0.1829
  SC2: 0.1173
  SC3: 0.1559
  UA2: 0.0264
  UA3: 0.086
  PD2: 0.093
  PD3: 0.1637
  AD2: 0.0891
  AD3: 0.129
  N3: 0.2288
check:
  '11111': 1
  '12312': 0.3509
  '23123': 0.1995
  '22222': 0.4804
  '33333': -0.0742
