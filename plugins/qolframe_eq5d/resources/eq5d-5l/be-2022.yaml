qolframe: 1
kind: value_set
id: eq5d-5l/be-2022
instrument: eq5d-5l
title: Belgium, EQ-5D-5L, 2022
source: >-
  Bouckaert et al. (2022), An EQ-5D-5L value set for Belgium, doi:10.1007/s41669-022-00353-3
country: BE
year: 2022
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches one of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - Rounding in eq5dsuite moves its values by up to 0.0016.
decrements:
  ANY: 0.0376805
  MO2: 0.031544398
  MO3: 0.058561311
  MO4: 0.178674496
  MO5: 0.2267916
  SC2: 0.023013325
  SC3: 0.042723608
  SC4: 0.1303526
  SC5: 0.1654566
  UA2: 0.025140523
  UA3: 0.046672692
  UA4: 0.142401521
  UA5: 0.1807503
  PD2: 0.067077669
  PD3: 0.124527854
  PD4: 0.379942857
  PD5: 0.4822616
  AD2: 0.061019419
  AD3: 0.113280877
  AD4: 0.345627574
  AD5: 0.4387052
check:
  '11111': 1
  '12345': 0.073985
  '54321': 0.491425
  '33333': 0.576553
  '55555': -0.531646
