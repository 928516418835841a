# Resource files, and what is done with them: scoring answers, life tables, discounting and incomes.
qolframe: 1
warnings:
  answers.fewer-levels: >-
    No answer is above the top level of a shorter version of the instrument. If the data is of that version, choose a
    value set of it.
  answers.labels-overrule-codes: >-
    The codes of a dimension contradict their labels, and the labels are followed. Confirm it by listing the answers from
    best to worst in the outcome's `levels`.
  answers.scored-against-labels: >-
    A label of a dimension reads as another level than its code, and the code is followed. Check the instrument, or list
    the answers from best to worst in the outcome's `levels`.
assumptions:
  answers.columns-found: The answers are read from the columns that have the usual names. `columns` names others.
  answers.read-by-words: The level of each answer is told from its words. The outcome's `levels` can list them instead.
notes:
  answers.rows-not-scored: Some rows lack an answer, or the age or sex that a crosswalk needs, and get no utility.
  crosswalk.used: Answers are valued with a set of another instrument, through this crosswalk.
refusals:
  answers.columns-unclear: >-
    It cannot be told which column holds which dimension. Name them in the instrument's order with `columns`, or name a
    column of whole states with `state`.
  answers.invalid-answer: >-
    An answer is not a level or a state of the instrument. List it under `missing` if it means no answer; otherwise check
    the instrument.
  answers.invalid-levels: "`levels` must list each level of a dimension once, from best to worst."
  crosswalk.age-not-covered: >-
    A person's age is outside the crosswalk's bands. Leave such people out, or list the age under `missing` if it is a code.
  crosswalk.needs-age-or-sex: The crosswalk depends on who answered. Give `age_column` and `male`, as it needs them.
  discount.schedule-too-short: A schedule of discount rates ends before the study's last year. Use a rate, or a longer one.
  economy.code-unclear: >-
    A country's bare code stands for the one family of economies that says `by_code`, and there is none or more than one.
    Give the economy's whole id.
  economy.year-lacking: A country's series lacks the year that is needed, and no other stands in. Choose a year that it has.
  instrument.unknown-state: A state must have one level for each dimension of its instrument, as 11223 has for five.
  instrument.unknown-term: A term of a value set, such as MO2, is not one of its instrument. Correct it.
  life-table.age-not-covered: An age is beyond a life table or a set of norms. Correct the age, or choose a longer table.
  life-table.needs-sex: A life table or a set of norms is kept by sex, and the people have none. Give their `sex`.
  life-table.no-survivors: The life table has only life expectancies, and survival is needed. Choose a complete one.
  resource.check-fails: >-
    A resource's figures do not give a value under its `check`. Compare both with the source, and correct the wrong one.
  resource.id-taken: Two different files have one id, and an id always means the same numbers. Give yours another.
  resource.invalid: A resource file has no known `kind`, is stored under another id, or is otherwise not usable as it is.
  resource.invalid-table: >-
    A resource's table cannot be read as it is, as when it holds several years or sheets. Choose among them with `where`
    or `sheet`, or mend the cell that the message names.
  resource.no-table: A file holds no table of the kind that is needed. The message says which columns it must have.
  resource.unknown: No installed resource has this id. See `qolframe list`, or give the path of a file.
  resource.wrong-kind: The id is of another kind of resource than this key takes. `qolframe list KIND` shows those that fit.
  value-set.does-not-fit: >-
    The answers, the value set and the crosswalk are not of matching instruments. Choose a value set of the answers'
    instrument, or a crosswalk between the two.
