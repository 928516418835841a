qolframe: 1
kind: crosswalk
id: hernandez-alava-2022
title: NICE DSU mapping of EQ-5D-5L answers to the UK's EQ-5D-3L values, by age and sex
source: >-
  NICE Decision Support Unit. Hernández Alava, Pudney and Wailoo, Estimating the relationship between EQ-5D-5L and
  EQ-5D-3L: results from a UK population study, doi:10.1007/s40273-022-01218-7
country: GB
year: 2022
evidence: >-
  Second-hand. The R packages eq5d (MIT licence) and eq5dsuite hold this same table; it has not been compared with
  the DSU's own files.
caveats:
  - It holds only for the UK's three-level tariff, and for adults. Even state 11111 is worth less than 1.
  - Cite the DSU's paper when you use it, as they ask. They state no licence for the table.
answers: eq5d-5l
target: eq5d-3l
value_set: eq5d-3l/gb-tto-1997
table: hernandez-alava-2022.csv.gz
