qolframe: 1
kind: money_value
id: global/viscusi-masterman-2017
title: Any country, the US value in proportion to income at market rates
source: Viscusi and Masterman (2017), doi:10.1017/bca.2017.12.
year: 2017
evidence: Read in the paper. With the paper's incomes, the rule reproduces its country table.
per: statistical_life
currency: USD
price_year: 2015
central: 9631000
transfer: {measure: gni_atlas, base_income: 55980, base_country: US, elasticity: 1, required: true}
caveats: The paper's table is for 2015. For other years, the value is held at its ratio to income of that year.
