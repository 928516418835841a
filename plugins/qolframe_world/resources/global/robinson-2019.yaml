qolframe: 1
kind: money_value
id: global/robinson-2019
title: Any country, the US value moved by income with an elasticity of 1.5
source: Robinson, Hammitt and O'Keeffe (2019), doi:10.1017/bca.2018.26.
year: 2019
evidence: Read in the paper. With the paper's incomes, the rule reproduces its country table.
per: statistical_life
currency: USD PPP
price_year: 2015
central: 9400000
transfer: {measure: gni_ppp, base_income: 57900, base_country: US, elasticity: 1.5, floor_multiple: 20, required: true}
caveats:
  - >-
    The paper's formula is for 2015. For other years, the US value is held at its ratio to income of that year, and
    both countries' incomes are those of the year chosen.
  - The paper also offers 100 and 160 times income (global/robinson-2019-100x and -160x). Show them with `vary`.
