qolframe: 1
title: QALYs lost to an injury, with each episode valued for its own length
description: >
  Dolan (1996) found that a state is rated worse the longer it lasts. Valuing short episodes with the ten-year tariff,
  as is usual, therefore overstates their loss. The episodes here are made up. The report sets the two
  ways side by side.

burden:
  method: health_profile
  discount: 0.035
  value_sets: [eq5d-3l/gb-vas-1996-1m, eq5d-3l/gb-vas-1996-1y, eq5d-3l/gb-vas-1996-10y]
  episodes:
    - {name: in hospital, state: 33332, weeks: 2}
    - {name: at home, state: 11223, months: 1}
    - {name: rehabilitation, state: 21221, months: 6}
    - {name: lingering pain, state: 11121, years: 1}

expect:
  - {stage: burden, quantity: utility, group: episode=at home, value: 0.511, tolerance: 0.0005, source: "Dolan (1996), section 3.3"}
