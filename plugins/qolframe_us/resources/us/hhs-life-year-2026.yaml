qolframe: 1
kind: money_value
id: us/hhs-life-year-2026
title: US HHS, value of a statistical life year at 3%, 2026
source: US Department of Health and Human Services, standard values for regulatory analysis, 2026 edition.
country: US
year: 2026
evidence: Second-hand; not confirmed against the primary source.
caveats:
  - It is for a 3% rate. The price year was not given where the figure was read.
per: life_year
currency: USD
discount_rate: 0.03
central: 611000
