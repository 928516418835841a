qolframe: 1
kind: instrument
id: hui3
title: HUI3, the Health Utilities Index Mark 3
source: >-
  Health Utilities Index Mark 3. This file holds only the structure. Its owner puts the classification and the formula
  in the public domain, but not the questionnaires.
caveats:
  - Level 3 of cognition is valued above level 2, and counts as the better of the two when answers are compared.
dimensions:
  - {code: VIS, name: vision, levels: 6}
  - {code: HEA, name: hearing, levels: 6, columns: [hear]}
  - {code: SPE, name: speech, levels: 5}
  - {code: AMB, name: ambulation, levels: 6, columns: [mobility]}
  - {code: DEX, name: dexterity, levels: 6}
  - {code: EMO, name: emotion, levels: 5}
  - {code: COG, name: cognition, levels: 6, order: [1, 3, 2, 4, 5, 6]}
  - {code: PAI, name: pain, levels: 5}
