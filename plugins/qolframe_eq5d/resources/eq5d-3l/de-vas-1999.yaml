qolframe: 1
kind: value_set
id: eq5d-3l/de-vas-1999
instrument: eq5d-3l
title: Germany, EQ-5D-3L, VAS, 1999
source: >-
  Claes et al. (1999), An interview-based comparison of the TTO and VAS values given to EuroQol states of health by
  the general German population, reported in ISBN 1-4020-5511-0
country: DE
year: 1999
method: VAS
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - 'The model is multiplicative: utility is the product of the factors that apply, and 1 in full health.'
  - The citation is to a compendium (Szende 2007). Nobody has confirmed the original author and year.
factors:
  ANY: 0.9256
  MO2: 0.9447
  MO3: 0.3927
  SC2: 0.808
  SC3: 0.4702
  UA2: 0.8803
  UA3: 0.5538
  PD2: 0.9745
  PD3: 0.4671
  AD2: 0.8174
  AD3: 0.4682
check:
  '11111': 1
  '12312': 0.33855
  '23123': 0.187591
  '22222': 0.495423
  '33333': 0.0207
