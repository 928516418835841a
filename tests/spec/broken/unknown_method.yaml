# burden.method: dalys is not a method of burden. Did you mean daly?
qolframe: 1
effect: {method: given, value: -0.1}
burden: {method: dalys}
# spec.unknown-method on line 4 at burden.method
