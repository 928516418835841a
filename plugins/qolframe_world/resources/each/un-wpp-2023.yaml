qolframe: 1
kind: life_table
id: each/un-wpp-2023
each: un-wpp-2023-countries.csv
table: un-wpp-2023.csv
title: Period life table of 2023 for {name}
source: United Nations, World Population Prospects 2024. Licence CC BY 3.0 IGO.
country: "{country}"
year: 2024
evidence: >-
  Second-hand. Survivors are computed from the probabilities of dying, and checked against the UN's life expectancies
  at birth.
caveats:
  - These are the UN's estimates, which can differ from a country's own life table.
  - The table is open at 100. Older people are taken to die at the constant rate that its last life expectancy implies.
warning: "{warning}"
open_ended: true
check:
  male: {0: "{male}"}
  female: {0: "{female}"}
