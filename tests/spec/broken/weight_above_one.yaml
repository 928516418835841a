# weight must be at most 1, not 35. For 35% write 0.35
qolframe: 1
burden:
  method: daly
  disabilities:
    - {age: 40, count: 1, years: 2, weight: 35}
# spec.invalid-value on line 6 at burden.disabilities.0.weight
