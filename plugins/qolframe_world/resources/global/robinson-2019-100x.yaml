qolframe: 1
kind: money_value
id: global/robinson-2019-100x
title: Any country, 100 times national income per head
source: Robinson, Hammitt and O'Keeffe (2019), doi:10.1017/bca.2018.26.
year: 2019
evidence: Read in the paper. With the paper's incomes, the rule reproduces its country table.
per: statistical_life
currency: USD PPP
transfer: {measure: gni_ppp, multiple: 100}
