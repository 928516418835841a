# Put a space after the colon
qolframe: 1
burden:
  method: daly
  disabilities:
    - {age:40, count: 1}
# spec.unknown-key on line 6 at burden.disabilities.0.age:40
