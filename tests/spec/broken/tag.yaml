# :4:8: tags such as
qolframe: 1
effect: {method: given, value: -0.1}
title: !!python/object/apply:os.system [ls]
# spec.invalid-yaml on line 4
