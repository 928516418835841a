qolframe: 1
kind: norms
id: ca/eq5d-5l-norms
title: Canada, EQ-5D-5L norms
source: Canada population norms for the EQ-5D-5L, doi:10.1007/s10198-023-01570-1, Table 3.
country: CA
evidence: Second-hand, from a transcription.
caveats:
  - "Children were not surveyed: ages under 18 repeat the value for 18 to 24. The last is for everyone of 75 and over."
value_set: eq5d-5l/ca-2016
ages: [0, 100]
utility:
  male: {0: 0.875, 25: 0.867, 35: 0.881, 45: 0.848, 55: 0.824, 65: 0.871, 75: 0.857}
  female: {0: 0.881, 25: 0.892, 35: 0.876, 45: 0.861, 55: 0.851, 65: 0.864, 75: 0.864}
  both: {0: 0.879, 25: 0.881, 35: 0.878, 45: 0.855, 55: 0.839, 65: 0.867, 75: 0.861}
