qolframe: 1
kind: discount_schedule
id: gb/green-book-health-reduced
title: HM Treasury Green Book, reduced rates for health and life
source: HM Treasury, The Green Book.
country: GB
evidence: Second-hand; not confirmed against the primary source. The edition is not recorded.
caveats:
  - It ends at year 125.
for_health: true
bands:
  - {until_year: 30, rate: 0.01}
  - {until_year: 75, rate: 0.0086}
  - {until_year: 125, rate: 0.0071}
check: {30: 0.741923, 100: 0.422854}
