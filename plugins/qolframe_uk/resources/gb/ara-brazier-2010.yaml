qolframe: 1
kind: norms
id: gb/ara-brazier-2010
title: England, Ara and Brazier's equation for EQ-5D-3L by age and sex
source: Ara and Brazier (2010), Value in Health 13, 509.
country: GB
year: 2010
evidence: Second-hand, from a transcription.
caveats:
  - It was fitted to adults, and is extrapolated for children.
value_set: eq5d-3l/gb-tto-1997
ages: [0, 100]
equation: 0.9508566 + 0.0212126 * male - 0.0002587 * age - 0.0000332 * age ** 2
