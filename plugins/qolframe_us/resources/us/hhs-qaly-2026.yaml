qolframe: 1
kind: money_value
id: us/hhs-qaly-2026
title: US HHS, value per QALY at 3%, 2026
source: US Department of Health and Human Services, standard values for regulatory analysis, 2026 edition.
country: US
year: 2026
evidence: Second-hand; not confirmed against the primary source.
caveats:
  - >-
    It is from Table 3, for effects in 2026 and a 3% rate. Table 2 has, at age 40, 40.7 life years and 33.6
    QALYs undiscounted, 19.5 QALYs at 3% and 11.7 at 7%.
per: qaly
currency: USD
discount_rate: 0.03
price_year: 2025
low: 339000
central: 726000
high: 1105000
