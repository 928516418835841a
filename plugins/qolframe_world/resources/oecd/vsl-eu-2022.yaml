qolframe: 1
kind: money_value
id: oecd/vsl-eu-2022
title: OECD, value of a statistical life for the European Union
source: OECD (2025), Mortality Risk Valuation in Policy Assessment, Table 6.1.
year: 2025
evidence: Second-hand, from two projects that use it; not confirmed against the report.
per: statistical_life
currency: USD PPP
price_year: 2022
central: 8400000
caveats: The income that goes with it was not seen. For a transfer, state its `base_income` and an `elasticity`.
