# the comma in 0,25 separates two values
qolframe: 1
burden:
  method: daly
  disabilities:
    - {age: 40, count: 1, years: 2, weight: 0,25}
# spec.invalid-yaml on line 6
