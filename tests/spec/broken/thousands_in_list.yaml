# :4:18: the comma in 20,000 separates two values
qolframe: 1
effect: {method: given, value: -0.1}
parameters: {n: [20,000]}
# spec.invalid-yaml on line 4
