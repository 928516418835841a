qolframe: 1
kind: norms
id: us/eq5d-5l-norms-2021
title: United States, EQ-5D-5L norms
source: Jiang et al. (2021), Quality of Life Research, doi:10.1007/s11136-020-02650-y.
year: 2021
country: US
evidence: Second-hand, from a transcription.
caveats:
  - "Children were not surveyed: ages under 18 repeat the value for 18 to 24. The last is for everyone of 75 and over."
  - Each mean rests on 35 to 130 people, so they do not fall smoothly with age.
value_set: eq5d-5l/us-2019
ages: [0, 100]
utility:
  male: {0: 0.906, 25: 0.907, 35: 0.841, 45: 0.825, 55: 0.807, 65: 0.827, 75: 0.786}
  female: {0: 0.931, 25: 0.916, 35: 0.845, 45: 0.807, 55: 0.827, 65: 0.821, 75: 0.825}
