# :4:1: monetisation is not a setting of a study. Did you mean monetization?
qolframe: 1
effect: {method: given, value: -0.1}
monetisation: {}
# spec.unknown-key on line 4 at monetisation
