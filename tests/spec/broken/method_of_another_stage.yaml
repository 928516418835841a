# It belongs under effect
qolframe: 1
effect: {method: given, value: -0.1}
burden: {method: ipw}
# spec.unknown-method on line 4 at burden.method
