qolframe: 1
kind: money_value
id: oecd/vsl-2022
title: OECD, value of a statistical life for its members
source: OECD (2025), Mortality Risk Valuation in Policy Assessment, Table 6.1.
year: 2025
evidence: Second-hand, from two projects that use it, and its income and elasticity from one each; not confirmed against the report.
per: statistical_life
currency: USD PPP
price_year: 2022
central: 7100000
transfer: {measure: gdp_ppp, base_income: 56224, elasticity: 1}
