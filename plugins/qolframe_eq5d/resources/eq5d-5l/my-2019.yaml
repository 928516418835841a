qolframe: 1
kind: value_set
id: eq5d-5l/my-2019
instrument: eq5d-5l
title: Malaysia, EQ-5D-5L, 2019
source: >-
  Shafie et al. (2019), EQ-5D-5L valuation for the Malaysian population, doi:10.1007/s40273-018-0758-7
country: MY
year: 2019
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - Rounding in valueEQ5D moves its values by up to 0.0018.
decrements:
  MO2: 0.08120078
  MO3: 0.107542571
  MO4: 0.26059414
  MO5: 0.340223774
  SC2: 0.062394603
  SC3: 0.08263561
  SC4: 0.200240291
  SC5: 0.2614276
  UA2: 0.048193032
  UA3: 0.063827005
  UA4: 0.154663807
  UA5: 0.201924357
  PD2: 0.080683826
  PD3: 0.106857915
  PD4: 0.2589351
  PD5: 0.338057782
  AD2: 0.071694124
  AD3: 0.094951926
  AD4: 0.230084841
  AD5: 0.300391762
check:
  '11111': 1
  '12345': 0.314452
  '54321': 0.315025
  '33333': 0.544185
  '55555': -0.442025
