qolframe: 1
kind: money_value
id: global/irap
title: Any country, a road death at 70 times domestic product per head
source: McMahon and Dahdah, The true cost of road crashes (iRAP).
evidence: Second-hand, from one project that uses it; not confirmed against the report.
per: statistical_life
currency: USD
transfer: {measure: gdp_usd, multiple: 70}
caveats: "The rule values a serious injury at a quarter of a death, which is `fraction: 0.25`."
