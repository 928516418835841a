# burden.disabilities.0.age: age is beyond who/ghe, which runs from 0 to 95
qolframe: 1
burden:
  method: daly
  life_table: who/ghe
  disabilities:
    - {age: 99, count: 1, weight: 0.2}
# table.invalid-value on line 7 at burden.disabilities.0.age
