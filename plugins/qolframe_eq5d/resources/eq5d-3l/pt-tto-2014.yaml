qolframe: 1
kind: value_set
id: eq5d-3l/pt-tto-2014
instrument: eq5d-3l
title: Portugal, EQ-5D-3L, TTO, 2014
source: >-
  Ferreira et al. (2014), The valuation of the EQ-5D in Portugal, doi:10.1007/s11136-013-0448-z
country: PT
year: 2014
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.30543
  MO3: 0.89017
  SC2: 0.35397
  SC3: 0.79608
  UA2: 0.29849
  UA3: 0.75906
  PD2: 0.30633
  PD3: 0.70274
  AD2: 0.23328
  AD3: 0.63208
  D1: -0.43663
  I2: 0.24028
  I3SQ: -0.03358
check:
  '11111': 1
  '12312': 0.28667
  '23123': 0.06327
  '22222': 0.2879
  '33333': -0.49633
