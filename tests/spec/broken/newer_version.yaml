# :2:1: this file has a newer format version (2)
qolframe: 2
novelty: 1
# spec.format-version on line 2
