qolframe: 1
kind: value_set
id: eq5d-5l/ca-2016
instrument: eq5d-5l
title: Canada, EQ-5D-5L, 2016
source: >-
  Xie et al. (2016), A time trade-off-derived value set of the EQ-5D-5L for Canada, doi:10.1097/MLR.0000000000000447
country: CA
year: 2016
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - >-
    The paper's form is rewritten here, without loss, as one decrement for each level. It starts from 1.1351,
    takes off a slope for each level (MO 0.0389, SC 0.0458, UA 0.0195, PD 0.0444, AD 0.0376) and a further
    amount at level 4 or 5 (0.0510, 0.0584, 0.1103, 0.1409, 0.1277), and adds 0.0085 x I45SQ.
  - Full health is 0.9489.
decrements:
  ALWAYS: 0.0511
  MO2: 0.0389
  MO3: 0.0778
  MO4: 0.1677
  MO5: 0.2066
  SC2: 0.0458
  SC3: 0.0916
  SC4: 0.1958
  SC5: 0.2416
  UA2: 0.0195
  UA3: 0.039
  UA4: 0.1688
  UA5: 0.1883
  PD2: 0.0444
  PD3: 0.0888
  PD4: 0.2741
  PD5: 0.3185
  AD2: 0.0376
  AD3: 0.0752
  AD4: 0.2405
  AD5: 0.2781
  I45SQ: -0.0085
check:
  '11111': 0.9489
  '12345': 0.3204
  '54321': 0.4716
  '33333': 0.5765
  '55555': -0.1482
