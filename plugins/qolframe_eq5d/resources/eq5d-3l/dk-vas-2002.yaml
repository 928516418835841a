qolframe: 1
kind: value_set
id: eq5d-3l/dk-vas-2002
instrument: eq5d-3l
title: Denmark, EQ-5D-3L, VAS, 2002
source: >-
  Wittrup-Jensen et al. (2002), Estimating Danish EQ-5D tariffs using TTO and VAS, reported in ISBN 1-4020-5511-0
country: DK
year: 2002
method: VAS
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - The citation is to a compendium (Szende 2007). Nobody has confirmed the original author and year.
decrements:
  ANY: 0.225
  MO2: 0.126
  MO3: 0.252
  SC2: 0.112
  SC3: 0.224
  UA2: 0.064
  UA3: 0.128
  PD2: 0.078
  PD3: 0.156
  AD2: 0.091
  AD3: 0.182
check:
  '11111': 1
  '12312': 0.444
  '23123': 0.165
  '22222': 0.304
  '33333': -0.167
