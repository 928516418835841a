qolframe: 1
kind: norms
id: gb/england-hse-2018-hernandez
title: England, EQ-5D-5L norms of 2017-18, mapped to 3L by Hernández Alava
source: >-
  McNamara et al. (2022), Quality-adjusted life expectancy norms for the English population,
  doi:10.1016/j.jval.2022.07.005
country: GB
year: 2022
evidence: Second-hand, from a transcription.
caveats:
  - 'Children were not surveyed: ages under 16 repeat the value for 16.'
value_set: eq5d-3l/gb-tto-1997
ages: [0, 100]
utility:
  male:
    0: 0.917965536
    18: 0.930075001
    20: 0.894197389
    25: 0.894844633
    30: 0.914603981
    35: 0.86267564
    40: 0.872078363
    45: 0.822153949
    50: 0.835885825
    55: 0.80858409
    60: 0.803429299
    65: 0.797053184
    70: 0.801226584
    75: 0.788062449
    80: 0.766707265
    85: 0.726701611
    90: 0.655816058
  female:
    0: 0.877652282
    18: 0.856051371
    20: 0.858723381
    25: 0.869230497
    30: 0.869404312
    35: 0.854020441
    40: 0.846264079
    45: 0.806122653
    50: 0.798223006
    55: 0.791156534
    60: 0.775591962
    65: 0.774728009
    70: 0.783852212
    75: 0.729928807
    80: 0.709784771
    85: 0.665527798
    90: 0.665657184
