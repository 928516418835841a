qolframe: 1
title: Output lost to road traffic injuries in Iran, 2011
description: >
  The study of Behnood, Haddadi and Sirous (2016), from its tables. It grows nominal GDP per head by 25% a year against a
  12% rate, and it discounts twice: first the years, then their output. The scenarios show a 3% rate, and calendar
  years that are discounted once. Over whole lifetimes that growth would swamp everything, so they hold real output
  flat. The case mix and the growth rate are solved from the paper's Tables 5 and 6; it does not print them.

labels:
  rate: discount rate
  years: counting of years

parameters:
  rate: 0.12

burden:
  method: daly
  discount: rate
  age_weighting: true
  deaths:  # Table 3
    - {name: 0-10, age: 5.5, years: 71.78, count: 1686}
    - {name: 11-17, age: 14.5, years: 62.52, count: 1204}
    - {name: 18-29, age: 23.5, years: 54.94, count: 6081}
    - {name: 30-49, age: 39.5, years: 40.09, count: 5760}
    - {name: 50+, age: 77.5, years: 9.61, count: 5358}
  life_table: ir/who-2011
  disabilities:  # Tables 5 and 8
    - {name: under 1, age: 0.3, count: 156}
    - {name: 1-4, age: 2.6, count: 730}
    - {name: 5-14, age: 10, count: 4312}
    - {name: 15-24, age: 20, count: 16530}
    - {name: 25-34, age: 30, count: 8326}
    - {name: 35-44, age: 40, count: 3871}
    - {name: 45-54, age: 50, count: 2788}
    - {name: 55-64, age: 60, count: 1530}
    - {name: 65-74, age: 70, count: 943}
    - {name: 75-84, age: 80, count: 386}
    - {name: 85+, age: 90, count: 69}
  disability_weights: behnood-2016-injuries
  conditions:  # Each share is the condition's YLD in Table 5 over its weight. The counts are all of lifelong cases.
    - {name: spinal cord lesion, share: 19158 / 0.725 / 425100}
    - {name: brain injury, share: 23902 / 0.35 / 425100, lifelong_share: 1}
    - {name: burns, weight: 0.255, share: 2768 / 0.255 / 425100}
    - {name: fractured skull, share: 86049 / 0.35 / 425100, lifelong_share: 1}
    - {name: fractured femur, share: 8917 / 0.272 / 425100, lifelong_share: 1}
    - {name: nerve injuries, share: 2617 / 0.064 / 425100}

monetization:
  method: lost_output
  output_per_person: 72.10e6
  growth: (1337.71 / 72.10) ** (1 / 13) - 1  # Table 6, from 2011 to 2024
  discount: rate
  currency: IRR
  price_year: 2011

vary:
  years:
    as published: {}
    flat output, discounted twice: {monetization.growth: 0}
    flat output, discounted once: {monetization.growth: 0, monetization.years: calendar}
  rate:
    12%: {}
    3%: {parameters.rate: 0.03}

expect:
  - &per_death {stage: burden, quantity: yll_per_case, group: cohort=0-10, value: 9.77, tolerance: 0.006, source: Table 3}
  - {<<: *per_death, group: cohort=18-29, value: 12.04}
  - {<<: *per_death, group: cohort=50+, value: 2.97}
  - {stage: burden, quantity: yll, value: 176168, tolerance: 2, source: Table 3}
  - &yld {stage: burden, quantity: yld, value: 143411, tolerance: 10, source: Table 5}
  - {<<: *yld, group: cohort=15-24, value: 68138, tolerance: 3}
  - {<<: *yld, group: cohort=65-74, value: 1342, tolerance: 1}
  - {stage: monetization, quantity: value, group: component=yll, value: 22822e9, tolerance: 15e9, source: Table 7}
  - {stage: monetization, quantity: value, group: component=yld, value: 12175e9, tolerance: 10e9, source: Table 8}
  - {stage: monetization, quantity: value, value: 34997e9, tolerance: 20e9, source: Section 4}
