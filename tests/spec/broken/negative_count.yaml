# burden.disabilities.0.count must be at least 0, not -1
qolframe: 1
burden:
  method: daly
  disabilities:
    - {age: 40, count: -1, years: 2, weight: 0.2}
# spec.invalid-value on line 6 at burden.disabilities.0.count
