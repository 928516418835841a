qolframe: 1
kind: value_set
id: eq5d-3l/si-vas-2001
instrument: eq5d-3l
title: Slovenia, EQ-5D-3L, VAS, 2001
source: >-
  Prevolnik Rupel and Rebolj (2001), The Slovenian VAS tariff based on valuations of EQ-5D health states from the
  general population, reported in ISBN 1-4020-5511-0
country: SI
year: 2001
method: VAS
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - The citation is to a compendium (Szende 2007). Nobody has confirmed the original author and year.
decrements:
  ANY: 0.128
  MO2: 0.206
  MO3: 0.412
  SC2: 0.093
  SC3: 0.186
  UA2: 0.054
  UA3: 0.108
  PD2: 0.111
  PD3: 0.222
  AD2: 0.093
  AD3: 0.186
check:
  '11111': 1
  '12312': 0.578
  '23123': 0.183
  '22222': 0.315
  '33333': -0.242
