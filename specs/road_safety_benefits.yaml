qolframe: 1
title: Benefits and costs of a road safety rule
description: >
  A benefit analysis as an agency would set it out: deaths and injuries, valued as QALYs plus lost output plus medical
  costs, over ten years, against the rule's cost. The rule, its counts and its costs are made up. The life table, the
  price index and the value of a QALY are the published ones that the report cites. Whether lost output may be added
  to a value per QALY depends on the agency's guidance.

labels:
  yearly_loss: {label: yearly loss from an injury, unit: QALYs}
  effectiveness: share of cases averted
  medical_cost: {label: medical cost of an injury, unit: 2019 USD}
  cost: {label: cost of the rule, unit: 2025 USD}

parameters:
  deaths: {distribution: gamma, mean: 120, sd: 15}
  injuries: {distribution: gamma, mean: 2400, sd: 300}
  yearly_loss: {distribution: beta, mean: 0.08, sd: 0.015}
  effectiveness: {distribution: pert, low: 0.05, mode: 0.15, high: 0.30}
  medical_cost: {distribution: lognormal, mean: 42000, sd: 9000}
  cost: {value: 1.5e9, low: 1.1e9, high: 2.2e9}

burden:
  - name: deaths
    method: death_qalys
    cases: deaths
    life_table: us/nchs-2017
    utility: 33.6 / 40.7  # QALYs over life years at age 40; see `qolframe describe us/hhs-qaly-2026`.
    discount: 0.03
    cohorts:
      - {name: young men, age: 22, sex: male, share: 0.35}
      - {name: older men, age: 50, sex: male, share: 0.35}
      - {name: women, age: 42, sex: female, share: 0.30}
  - name: injuries
    method: lifetime_qalys
    cases: injuries
    loss: yearly_loss * if_else(since_onset < 1, 3, 1)
    life_table: us/nchs-2017
    discount: 0.03
    cohorts:
      - {name: men, age: 35, sex: male, years: 10, share: 0.6}
      - {name: women, age: 38, sex: female, years: 10, share: 0.4}

monetization:
  - name: health
    method: value_per_qaly
    value: us/hhs-qaly-2026
    stream: &ten_years {first_year: 1, years: 10, discount: 0.03}
  - name: lost output
    method: lost_output
    of: [injuries]
    years: calendar
    working_ages: [18, 67]
    output_per_person: 60000
    growth: 0.01
    discount: 0.03
    currency: USD
    price_year: 2025
    stream: *ten_years
  - name: medical costs
    method: cost_per_case
    of: [injuries]
    value: medical_cost
    currency: USD
    price_year: 2019
    inflate: {index: us/cpi-u, price_year: 2025}
    stream: *ten_years
  - name: the rule
    method: net_benefit
    cost: cost
    currency: USD
    price_year: 2025
    share_averted: effectiveness
    annualize: 10

vary:
  price of a QALY:
    central: {}
    low: {monetization.health.estimate: low}
    high: {monetization.health.estimate: high}

uncertainty: {draws: 10000, seed: 1}
