# Preparing a dataset, its survey design, its visits and its imputation. A code stands under its loudest voice.
qolframe: 1
warnings:
  data.answers-alike: >-
    A column has answers that seem to mean the same, such as Yes and Y, and they count as two. Make them alike in the
    file, or name them all under `derive`.
  data.codings-differ: >-
    A column seems to have other codes or units in two files that are stacked, or in two datasets that share a model.
    Make them alike, in the files or under `derive`.
  data.non-answer-used: >-
    A code that seems to mean no answer, such as 99 or Refused, is used as an answer. List it under `missing`, or name it
    in an expression that says what becomes of it.
  data.number-spelt-twice: >-
    A column of categories has two spellings of one number, such as 1.1 and 1.10, which count as one. If they are two,
    put a letter before each in the file.
  data.recoded-by-labels: >-
    Stacked files give one label different codes, so later files are recoded as the first is. Write the first file's
    codes in the spec.
  data.spellings-merged: Answers that differ only in letter case are taken as one. Set `case_sensitive` to keep them apart.
  expression.answer-never-held: An expression compares a column with a text that it never holds. Check the spelling.
  expression.time-not-in-days: >-
    A file counts a time in seconds or milliseconds, and an expression adds to it or subtracts from it. Subtract a date
    from it first, to get days.
  formula.gap-as-category: >-
    A text such as NA is a category of a term, though it may mean no answer. If it does, list it under `missing`.
  formula.unlabelled-codes: >-
    Some codes of a labelled column have no label, so it is unclear whether it is a number or a category. List the codes
    that mean no answer under `missing`, or write C(x) or I(1 * x).
  imputation.few-donors: >-
    A column has few known values for the terms that predict it, so its imputed values may be mostly noise. Use fewer
    `predictors` or `columns`, or larger groups.
  imputation.rows-not-filled: >-
    Some rows lack a predictor or a group, so their gaps are not imputed. Move that column to the imputation's `columns`.
  impute.mean-blurs-effect: >-
    The outcome or the treatment rests on a column that is filled with its mean, which shrinks an effect and its error.
    Take it out of `impute`.
  impute.mean-of-category: The mean of a category is none of its answers. Give `impute` one of its codes, or a new one.
  join.unmatched-rows: >-
    Some rows have no match in a joined file, or some of its own rows match none. It is a warning if over a fifth are left
    on both sides, as when the keys are written in two ways. Check `on`.
  missing.matches-nothing: >-
    An entry of `missing` matches no value, and seems to be a slip for one that the column holds. List that value.
  prediction.column-not-moved: >-
    A prediction sets one column to a value while another that depends on it keeps its own, so it is for people who
    cannot exist. Make the second an expression of the first under `derive`.
  replicates.doubtful-scale: >-
    The replicate weights vary more or less than their stated method implies, so errors may be wrong. Check `method`,
    `rho` and `scale` against the survey's guide.
  visits.imputed-after-death: >-
    An amount that is added up over the visits counts imputed values for people who were already dead. Count a visit only
    for those who lived to it, with if_else().
  visits.not-listed: >-
    The data has answers at a visit that the outcome does not list. It is a warning if that visit seems to lie within the
    follow-up. List it, or correct its spelling in the file.
  visits.one-column-for-all: >-
    One answer is read from the same column at several visits, while the others have a column for each. Give it its own.
  visits.repeated-people: >-
    Rows repeat the identifier and the answers of earlier ones, and each counts as another person. Remove the repeats.
  visits.running-totals: >-
    Amounts of each visit are added up, but nobody's ever falls, so they may be running totals. If so, use the last alone.
assumptions:
  data.identifiers-as-written: Identifiers that are one number but are written in two ways, such as 01 and 001, are two.
  formula.kinds-of-terms: >-
    Terms that could be numbers or categories are taken as is stated. Write C(x) for a category, or I(1 * x) for a number.
  imputation.ignores-design: The imputation does not use the survey's weight, strata or clusters. Its `predictors` can.
  imputation.missing-at-random: >-
    Gaps are filled by predictive mean matching, which takes them to be missing at random. Try a `shift` to test that.
  imputation.shifted: The imputation's `shift` is added to imputed values, for gaps that are not missing at random.
  imputation.unordered-answers: The answers of a column are imputed as having no order. If they have one, set `ordinal`.
  impute.filled: The gaps of a column are filled with one value or its mean, as `impute` asks.
  join.all-matched: Every row has a match in the joined file, and every row of that file is used.
  prediction.column-moved: A prediction sets one column to a value, and another that it settles in the data moves with it.
  replicates.pattern-fits-others: >-
    The pattern for the replicate weights also fits columns that are named unlike the rest. Those are left out.
  replicates.rescaled: The `weight` is derived from the published one, so the replicate weights are rescaled likewise.
  replicates.used: Errors come from the survey's replicate weights, with the scale that their method implies or is given.
  survey.lonely-rule: A stratum has a single cluster or row, and its variance follows the rule under `lonely`.
  widen.reshaped: A row for each visit is made a row for each person. A visit without a row is missing.
notes:
  imputation.no-gaps: The columns under `imputation` have nothing to fill.
refusals:
  data.ambiguous-name: A name could mean two columns, or a column and a parameter. Spell it exactly, or rename one.
  data.invalid-value: >-
    A column holds a value that cannot serve where it is used. Correct it in the file, or list it under `missing` if it
    means no answer.
  data.labels-clash: Stacked files give one code two different labels. Recode them alike.
  data.repeated-key: Two rows have the same key, where `join` or `widen` needs one. Remove the repeats, or widen the key.
  data.undefined-value: >-
    A derived column or a condition has a division by zero, or the log or root of a number out of range. Guard it
    with if_else() or `where`.
  data.unknown-answer: The spec names an answer that a column does not have. Check the spelling, or give its code.
  data.unknown-column: The spec names a column that the dataset, or one of its files, does not have. Check the spelling.
  data.unreadable-column: >-
    A column cannot be read in one way, as when it mixes decimal marks or its header comes twice. Correct the file, or set
    `decimal`.
  formula.unusable-term: >-
    A term has too few values, lacks the base level that it names, leaves rows outside its bins, or has a level that the
    model was not fitted to. Simplify it, or merge levels.
  imputation.has-frequency: Each person is imputed alone, so a dataset with `imputation` takes no `frequency`.
  imputation.unusable-column: A column cannot play the part that `imputation` gives it. Take it out of that key.
  impute.no-values: A column has no values to take a mean of. Give `impute` a value for it.
  join.no-match: No row has a match in the joined file. Check the files and `on`.
  parameter.uncertain-in-data: >-
    Data is prepared once for all draws, so it cannot use a parameter that has a `distribution`. Try its values with
    `vary`.
  parameter.unknown: An expression has a name that is not under `parameters`. Correct it, or define it there.
  replicates.invalid: The columns under `replicates` cannot be replicates of the weight. Check them, and `multipliers`.
  survey.lonely-stratum: >-
    A stratum has a single cluster or row, so its variance is unknown. Choose a rule with `lonely`, or merge it with a
    neighbour.
  visits.no-column: A visit has no column of its own. Check its suffix, or use `widen` if each visit is a row.
  widen.column-varies: A column varies within people, so it has one name for each visit. Name one of those.
  widen.too-many-visits: The column under `by` has too many values to be visits. Name the one that numbers the visits.
