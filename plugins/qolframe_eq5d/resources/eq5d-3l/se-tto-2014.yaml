qolframe: 1
kind: value_set
id: eq5d-3l/se-tto-2014
instrument: eq5d-3l
title: Sweden, EQ-5D-3L, TTO, 2014
source: >-
  Burström et al. (2014), Swedish experience-based value sets for EQ-5D health states, doi:10.1007/s11136-013-0496-4
country: SE
year: 2014
method: TTO
evidence: >-
  Second-hand. It matches one of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
status: disputed
caveats:
  - >-
    Full health is 0.9694 here, as in eq5d, but 1 in eq5dsuite and valueEQ5D. The paper has not been consulted
    to settle it.
  - People valued their own health, not described states.
decrements:
  ALWAYS: 0.0306
  MO2: 0.0666
  MO3: 0.1247
  SC2: 0.0276
  SC3: 0.0276
  UA2: 0.1012
  UA3: 0.1355
  PD2: 0.0345
  PD3: 0.0904
  AD2: 0.0552
  AD3: 0.2077
  N3: 0.0433
check:
  '11111': 0.9694
  '12312': 0.7078
  '23123': 0.5897
  '22222': 0.6843
  '33333': 0.3402
