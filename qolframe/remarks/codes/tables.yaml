# Tables in a stage, such as cohorts, and casualty sheets: counts of people by age and sex.
qolframe: 1
warnings:
  sheet.ages-blank-below: >-
    Every age has blank cells below it, as merged cells leave them, and those people are taken to be of unknown age. If a
    blank means the same as above, fill it in.
  sheet.ages-may-be-bands: >-
    The ages look like the codes or the first years of bands, and are read as exact ages. Write the bands, or give each
    its age under the table's `ages`.
  sheet.bands-overlap: >-
    Two bands of age share some years, so people may be counted twice. Correct the bands, or leave rows out with `where`.
  sheet.counts-may-be-thousands: >-
    A count such as 4.250 stands among whole ones, and is read as a fraction. If the point separates thousands, give the
    dataset `decimal: ","`.
  sheet.counts-not-read: >-
    The sheet has a column of counts for a further sex or band, whose people are left out. Add it to `count` under the
    table's `columns`.
  sheet.dead-and-injured-summed: >-
    Rows of the dead and rows of the injured are added up as if they were alike. Keep the ones that are meant, with `where`.
  sheet.part-summed-with-whole: >-
    A row such as "of which children" is added to the row that it is a part of. Leave it out with `where`.
  sheet.rows-repeated: Some rows are the same as an earlier one, and are counted again. Remove any that is a copy.
  sheet.totals-do-not-add-up: >-
    Rows are left out as totals, but the other rows do not sum to them. Check that the sheet lacks no row.
  sheet.totals-may-be-counted: >-
    Some rows look like totals of the others, by their words or their numbers, and are counted as people. If they are
    totals, leave them out with `where`.
  sheet.unknown-age: >-
    People of unknown age are spread over the known ages in proportion. It is a warning if they are over a fifth of all.
    Fill in the ages that you know.
  sheet.unknown-sex: >-
    People of unknown sex are spread over men and women in proportion. It is a warning if they are over a fifth of all.
    Fill in the sexes that you know.
  sheet.unused-age: The table's `ages` names a band that the sheet does not have. Correct it, or remove it.
  table.blank-takes-default: >-
    A key of a table is blank in some rows, which take its default. It is only an assumption where the method says what a
    blank means, or the blanks follow a pattern. Fill them in, or give a value under the dataset's `impute`.
  table.column-not-read: >-
    No key reads a column that may be meant for a key which is left to its default. Give it to that key with `derive` or
    the table's `columns`, or remove it.
  table.column-of-resources: >-
    A dataset's column names resources, such as life tables, and is not read. Write the rows in the stage, or give each
    resource a part of its own.
  table.error-read-as-blank: >-
    A cell holds a spreadsheet's error, such as #DIV/0!, and is read as blank. Mend it, or list it under `missing`.
assumptions:
  sheet.ages-not-covered: The bands of age leave a gap, in which there is taken to be nobody. Check that no row is lacking.
  sheet.band-at-middle: Each band of age stands at the middle of its years. The table's `ages` gives other ages.
  sheet.bands-share-ends: In bands such as 0-5 and 5-10, the age that two bands name belongs to the later one.
  sheet.rows-summed: >-
    Rows of one age and sex are added up over another column, such as the region or the year. To count only some, use
    `where`.
  sheet.totals-left-out: Rows that are the totals of other rows are left out, so that nobody is counted twice.
refusals:
  sheet.nobody-known: People of unknown age or sex cannot be spread, since nobody has both. Give some ages and sexes.
  table.invalid-columns: A table's `columns` or `ages` names something that this table does not have. Correct it.
  table.invalid-value: A row of a table lacks a value that it needs, or has one that its key cannot take. Mend that row.
