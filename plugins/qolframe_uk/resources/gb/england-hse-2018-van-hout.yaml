qolframe: 1
kind: norms
id: gb/england-hse-2018-van-hout
title: England, EQ-5D-5L norms of 2017-18, mapped to 3L by van Hout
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
    0: 0.915652209
    18: 0.933260367
    20: 0.894801751
    25: 0.895031378
    30: 0.915643145
    35: 0.861710607
    40: 0.870400246
    45: 0.823605871
    50: 0.836879571
    55: 0.8169451
    60: 0.809442623
    65: 0.798471807
    70: 0.80238685
    75: 0.790894094
    80: 0.77277208
    85: 0.717647854
    90: 0.662800654
  female:
    0: 0.880881396
    18: 0.863698144
    20: 0.865875426
    25: 0.872808317
    30: 0.869993615
    35: 0.8569763
    40: 0.849846689
    45: 0.815221491
    50: 0.804841211
    55: 0.802008687
    60: 0.784427885
    65: 0.782236444
    70: 0.786970842
    75: 0.740581868
    80: 0.717231239
    85: 0.665353265
    90: 0.665058698
