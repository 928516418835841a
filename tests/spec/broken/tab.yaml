# :5:1: YAML does not allow tabs
qolframe: 1
effect: {method: given, value: -0.1}
burden:
	method: daly
# spec.invalid-yaml on line 5
