qolframe: 1
kind: value_set
id: eq5d-5l/au-2023
instrument: eq5d-5l
title: Australia, EQ-5D-5L, DCE, 2023
source: >-
  Norman et al. (2023), The use of a discrete choice experiment including both duration and dead for the development
  of an EQ-5D-5L value set for Australia, doi:10.1007/s40273-023-01243-0
country: AU
year: 2023
method: DCE
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - The choice experiment included duration.
decrements:
  MO2: 0.039
  MO3: 0.067
  MO4: 0.237
  MO5: 0.242
  SC2: 0.03
  SC3: 0.058
  SC4: 0.213
  SC5: 0.221
  UA2: 0
  UA3: 0.055
  UA4: 0.162
  UA5: 0.162
  PD2: 0.044
  PD3: 0.081
  PD4: 0.276
  PD5: 0.285
  AD2: 0.032
  AD3: 0.066
  AD4: 0.238
  AD5: 0.238
  N5: 0.153
check:
  '11111': 1
  '12345': 0.248
  '54321': 0.293
  '33333': 0.673
  '55555': -0.301
