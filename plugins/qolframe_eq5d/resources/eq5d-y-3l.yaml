qolframe: 1
kind: instrument
id: eq5d-y-3l
title: EQ-5D-Y-3L, five dimensions of 3 levels, for children
source: >-
  EuroQol Group. This file holds only the structure; the questionnaire is the EuroQol Research Foundation's,
  which licenses its use.
dimensions:
  - {code: MO, name: mobility, levels: 3, columns: [mob]}
  - {code: SC, name: self-care, levels: 3, columns: [self]}
  - {code: UA, name: usual activities, levels: 3, columns: [usual, activity, activities, usual activity, usualact]}
  - {code: PD, name: pain/discomfort, levels: 3, columns: [pain]}
  - {code: AD, name: anxiety/depression, levels: 3, columns: [anxiety, anx]}
level_words:
  - ["no", not, none]
  - [some, a bit]
  - [a lot, very]
