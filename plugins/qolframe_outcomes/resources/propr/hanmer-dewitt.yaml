# The figures in this file are from https://github.com/janelhanmer/PROPr, by Janel Hanmer and Barry Dewitt, and have been
# rearranged. Unlike the rest of qolframe it is under CC BY-SA 4.0: https://creativecommons.org/licenses/by-sa/4.0/
qolframe: 1
kind: domain_values
id: propr/hanmer-dewitt
title: PROPr, the PROMIS-Preference score
source: >-
  Janel Hanmer and Barry Dewitt, PROPr, github.com/janelhanmer/PROPr. Licence CC BY-SA 4.0,
  creativecommons.org/licenses/by-sa/4.0. The coefficients are rearranged, and otherwise unchanged.
evidence: From the authors' repository. It reproduces their program's scores of 200 made-up cases to three decimals.
caveats:
  - Credit the authors. A copy or an adaptation of these coefficients must keep the licence CC BY-SA 4.0.
  - A person with the average score on every domain has a utility of 0.518.
interaction: -0.9991828
to_dead: 1.021915
check: 0.518
domains:
  cognition:
    words: [cog]
    weight: 0.635045
    cuts: [-2.052, -1.565, -1.239, -0.902, -0.649, -0.367, -0.002, 0.52, 1.124]
    lines:
      [[1, 0], [-1.0617, -1.0047], [0.2375, -0.1745], [-0.0694, -0.4223], [0.1357, -0.1949], [0.192, -0.1082],
       [0.1411, -0.2468], [0.1416, -0.0176], [0.2464, -0.2192], [0, 0]]
  depression:
    words: [dep]
    weight: 0.6661641
    cuts: [-1.082, -0.264, 0.151, 0.596, 0.913, 1.388, 1.742, 2.245, 2.703]
    lines:
      [[0, 0], [0.1701, 0.1572], [0.1286, 0], [0.1015, 0.1793], [0.1001, 0.1817], [-0.1092, 0.4109], [0.1993, 0.1887],
       [0.1595, 0.2115], [-1.1577, 0.7983], [1, 0]]
  fatigue:
    words: [fat]
    weight: 0.6386135
    cuts: [-1.648, -0.818, -0.094, 0.303, 0.87, 1.124, 1.688, 2.053, 2.423]
    lines:
      [[0, 0], [0.1898, 0.1152], [0.1837, 0.1077], [0.1848, 0.1189], [0.1821, 0.1277], [0.1, 0.222], [0.2938, 0.0496],
       [-0.1681, 0.3233], [-2.3031, 1.3632], [1, 0]]
  pain:
    weight: 0.652968
    cuts: [-0.773, 0.1, 0.462, 0.827, 1.072, 1.407, 1.724, 2.169, 2.725]
    lines:
      [[0, 0], [0.0689, 0.0891], [0.0606, 0.1721], [0.0929, 0.1022], [-0.1733, 0.4241], [-0.1277, 0.3815],
       [-0.1089, 0.3681], [0.3243, 0.1169], [-1.0692, 0.7594], [1, 0]]
  physical:
    words: [phys]
    weight: 0.6883584
    cuts: [-2.575, -2.174, -1.784, -1.377, -0.787, -0.443, -0.211, 0.16, 0.966]
    lines:
      [[1, 0], [-1.7709, -1.0761], [0.1867, -0.1756], [0.1853, -0.1764], [0.2683, -0.1161], [0.1456, -0.2721],
       [0.0853, -0.4082], [0.1356, -0.1695], [0.13, -0.1346], [0, 0]]
  sleep:
    words: [slp]
    weight: 0.5629657
    cuts: [-1.535, -0.775, -0.459, 0.093, 0.335, 0.82, 1.659, 1.934]
    lines:
      [[0, 0], [0.1905, 0.1241], [0.0943, 0], [0.1309, 0.0797], [0.1062, 0.3455], [0.1164, 0.3148], [0.2731, 0.1238],
       [-2.6676, 1.8964], [1, 0]]
  social:
    words: [soc]
    weight: 0.6112686
    cuts: [-2.088, -1.634, -1.293, -0.955, -0.618, -0.276, 0.083, 0.494, 1.221]
    lines:
      [[1, 0], [-1.3285, -1.1152], [0.0241, -0.2874], [0.2209, -0.1352], [0.2239, -0.132], [0.0576, -0.4012],
       [0.1683, 0], [0.1728, -0.054], [0.2454, -0.201], [0, 0]]
