# :4:9: this bracket is not closed
qolframe: 1
effect: {method: given, value: -0.1}
burden: {method: daly
vary: {}
# spec.invalid-yaml on line 4
