qolframe: 1
kind: value_set
id: eq5d-y-3l/cn-2022
instrument: eq5d-y-3l
title: China, EQ-5D-Y-3L, 2022
source: >-
  Yang et al. (2022), Estimating an EQ-5D-Y-3L value set for China, doi:10.1007/s40273-022-01216-9
country: CN
year: 2022
method: IVP (a general label for Y-3L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches one of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
status: disputed
caveats:
  - >-
    The abstract mentions a term A3 and does not define it. This takes its 0.158 off state 33333 alone, as
    eq5d does; eq5dsuite takes it off every state with a level 3. The paper has not been consulted to settle
    it.
decrements:
  ANY: 0.012
  MO2: 0.05
  MO3: 0.183
  SC2: 0.011
  SC3: 0.127
  UA2: 0.046
  UA3: 0.17
  PD2: 0.078
  PD3: 0.267
  AD2: 0.061
  AD3: 0.172
  ALL3: 0.158
check:
  '11111': 1
  '12312': 0.746
  '23123': 0.561
  '22222': 0.742
  '33333': -0.089
