qolframe: 1
kind: value_set
id: eq5d-3l/ir-vas-2016
instrument: eq5d-3l
title: Iran, EQ-5D-3L, VAS, 2016
source: >-
  Goudarzi et al. (2016), Population-based preference weights for the EQ-5D health states using the visual analogue
  scale (VAS) in Iran, doi:10.5812/ircmj.21584
country: IR
year: 2016
method: VAS
evidence: >-
  Second-hand. It matches one of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.1059
  MO2: 0.099
  MO3: 0.1556
  SC2: 0.1993
  SC3: 0.2464
  UA2: 0.1469
  UA3: 0.2427
  PD2: 0.1038
  PD3: 0.2078
  AD2: 0.1452
  AD3: 0.2545
  I3SQ: -0.0089
check:
  '11111': 1
  '12312': 0.3069
  '23123': 0.1993
  '22222': 0.1999
  '33333': -0.0705
