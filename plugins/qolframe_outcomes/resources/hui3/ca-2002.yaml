qolframe: 1
kind: value_set
id: hui3/ca-2002
instrument: hui3
title: Canada, HUI3, 2002
source: >-
  Feeny et al. (2002), Multiattribute and single-attribute utility functions for the Health Utilities Index Mark 3
  system, doi:10.1097/00005650-200202000-00006
country: CA
year: 2002
evidence: >-
  Second-hand, and not compared with the paper. It reproduces Statistics Canada's scores of 89 states to three decimals;
  those states lack the worst levels.
factors:
  {VIS2: 0.98, VIS3: 0.89, VIS4: 0.84, VIS5: 0.75, VIS6: 0.61,
   HEA2: 0.95, HEA3: 0.89, HEA4: 0.8, HEA5: 0.74, HEA6: 0.61,
   SPE2: 0.94, SPE3: 0.89, SPE4: 0.81, SPE5: 0.68,
   AMB2: 0.93, AMB3: 0.86, AMB4: 0.73, AMB5: 0.65, AMB6: 0.58,
   DEX2: 0.95, DEX3: 0.88, DEX4: 0.76, DEX5: 0.65, DEX6: 0.56,
   EMO2: 0.95, EMO3: 0.85, EMO4: 0.64, EMO5: 0.46,
   COG2: 0.92, COG3: 0.95, COG4: 0.83, COG5: 0.6, COG6: 0.42,
   PAI2: 0.96, PAI3: 0.9, PAI4: 0.77, PAI5: 0.55}
scale: 1.371
offset: -0.371
check: {"11111111": 1, "21111111": 0.973, "66566565": -0.359}
