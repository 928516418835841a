qolframe: 1
kind: norms
id: be/eq5d-5l-norms-2018
title: Belgium, EQ-5D-5L norms of 2018
source: The R package EQ5D.be, by the authors of the norms.
country: BE
year: 2018
evidence: Taken from the package; not checked against a paper.
caveats:
  - "Children were not surveyed: ages under 15 repeat the value for 15."
value_set: eq5d-5l/be-2022
ages: [0, 100]
table: eq5d-5l-norms-2018.csv
