# Begin it with `qolframe: 1`
effect: {method: given, value: -0.1}
# spec.format-version on line 2
