qolframe: 1
kind: value_set
id: eq5d-5l/it-2022
instrument: eq5d-5l
title: Italy, EQ-5D-5L, 2022
source: >-
  Finch et al. (2022), An EQ-5D-5L value set for Italy using videoconferencing interviews and feasibility of a new
  mode of administration, doi:10.1016/j.socscimed.2021.114519
country: IT
year: 2022
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.051
  MO3: 0.064
  MO4: 0.244
  MO5: 0.329
  SC2: 0.046
  SC3: 0.056
  SC4: 0.216
  SC5: 0.257
  UA2: 0.05
  UA3: 0.064
  UA4: 0.225
  UA5: 0.255
  PD2: 0.047
  PD3: 0.088
  PD4: 0.353
  PD5: 0.408
  AD2: 0.044
  AD3: 0.109
  AD4: 0.318
  AD5: 0.322
check:
  '11111': 1
  '12345': 0.215
  '54321': 0.344
  '33333': 0.619
  '55555': -0.571
