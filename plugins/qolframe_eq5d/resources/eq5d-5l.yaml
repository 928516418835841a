qolframe: 1
kind: instrument
id: eq5d-5l
title: EQ-5D-5L, five dimensions of 5 levels
source: >-
  EuroQol Group. This file holds only the structure; the questionnaire is the EuroQol Research Foundation's,
  which licenses its use.
dimensions:
  - {code: MO, name: mobility, levels: 5, columns: [mob]}
  - {code: SC, name: self-care, levels: 5, columns: [self]}
  - {code: UA, name: usual activities, levels: 5, columns: [usual, activity, activities, usual activity, usualact]}
  - {code: PD, name: pain/discomfort, levels: 5, columns: [pain]}
  - {code: AD, name: anxiety/depression, levels: 5, columns: [anxiety, anx]}
fewer_levels: 3
level_words:
  - ["no", not, none]
  - [slight, slightly]
  - [moderate, moderately]
  - [severe, severely]
  - [extreme, extremely, unable, not able, cannot]
