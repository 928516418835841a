# burden.disabilities.0.yeers is not a setting of burden.disabilities.0. Did you mean years?
qolframe: 1
burden:
  method: daly
  disabilities:
    - {age: 40, count: 1, yeers: 2}
# spec.unknown-key on line 6 at burden.disabilities.0.yeers
