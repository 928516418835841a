# a second document starts here
qolframe: 1
effect: {method: given, value: -0.1}
---
title: x
# spec.invalid-yaml on line 5
