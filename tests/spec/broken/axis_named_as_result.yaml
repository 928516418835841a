# :5:3: vary.group: an axis may not take the name of a result column
qolframe: 1
effect: {method: given, value: -0.1}
vary:
  group: {a: {}}
# spec.invalid-vary on line 5 at vary.group
