qolframe: 1
title: Options for road safety in Kenya, from a casualty workbook
description: >
  Three options are compared over ten years, from a workbook kept in bands of age, with totals and unknown ages. The
  counts, the weight and length of an injury, and the options' effects and costs are made up. The life table, the income,
  the PPP factor and the rule for the value of a statistical life are the published ones that the report cites.

parameters:
  rate: 0.05
  helmets: {distribution: beta, mean: 0.04, sd: 0.01}
  cameras: {distribution: beta, mean: 0.06, sd: 0.02}
  barriers: {distribution: beta, mean: 0.11, sd: 0.025}
  # Rebuilding more roads both saves more and costs more.
  building_cost: {distribution: lognormal, mean: 30e9, sd: 6e9, correlation: {barriers: 0.5}}
  injury_fraction: {distribution: pert, low: 0.05, mode: 0.1, high: 0.25}

data:
  killed: {path: data/kenya/casualties.xlsx, sheet: Killed, simulated: true}
  injured: {path: data/kenya/casualties.xlsx, sheet: Seriously injured, simulated: true}

burden:
  method: daly
  life_table: ke/un-wpp-2023
  discount: {rate: rate, compounding: yearly}
  deaths: {data: killed, columns: &by_sex {age: Age group, count: [Men, Women]}}
  disabilities: {data: injured, columns: *by_sex}
  conditions:
    - {name: serious injury, share: 1, weight: 0.2, lifelong_share: 0.1, temporary_years: 0.5}

monetization:
  - name: casualties
    method: value_of_statistical_life
    value: global/robinson-2019
    transfer: {country: KE, year: 2024}
    fraction: injury_fraction
    convert: {country: KE}
    stream: {base_year: 2026, first_year: 2027, years: 10, discount: rate}
  - name: choice
    method: net_benefit
    annualize: 10
    currency: KES
    price_year: 2024
    options:  # Costs are by year from 2026.
      - {name: helmet law, share_averted: helmets, cost: [1.5e9, 0.5e9, 0.5e9]}
      - {name: speed cameras, share_averted: cameras, cost: [9e9, 4e9, 4e9]}
      - {name: crash barriers, share_averted: barriers, cost: [building_cost, 10e9, 10e9]}

vary:
  value of a life:
    elasticity of 1.5: {}
    100 times income: {monetization.casualties.value: global/robinson-2019-100x}
    160 times income: {monetization.casualties.value: global/robinson-2019-160x}

uncertainty: {draws: 2000, seed: 1}
