# Finding and reading a file of data. A code stands under the loudest voice that it takes.
qolframe: 1
warnings:
  file.catalog-unreadable: >-
    A SAS catalogue beside the data file cannot be read, so codes have no labels. Name another with `catalog`.
  file.comma-as-thousands: >-
    A number such as 1,234 could have decimals or thousands, and was read with thousands. Say which with `decimal`.
  file.duplicate-headers: Two columns of a file have one name, so neither can be used. Rename all but one.
  file.encoding-guessed: >-
    A text file is not UTF-8 and was read as cp1252, which garbles the accents of other encodings. Give its `encoding`.
  file.error-cells: >-
    A column holds a spreadsheet's error, or a formula without a stored value, which is read as missing. Correct it and
    save the workbook, or list it under `missing`.
  file.hidden-sheet: Only a hidden sheet has the columns that are needed, and it may be outdated. Name it with `sheet`.
  file.last-row-is-total: The last row looks like a total and is read as data. If it is one, set `last_row`.
  file.listed-twice: Two entries of `path` have the same content, so their rows count twice. List each file once.
  file.merged-heading: >-
    One heading is merged over several columns that differ, and only the first is read. Give each its own heading.
assumptions:
  file.catalog-found: The labels of SAS data come from a catalogue that lies beside it. Name another with `catalog`.
  file.errors-unchecked: >-
    The workbook could not be searched for error cells, which then look blank. Save it as xlsx to have it checked.
  file.merged-cells: A column has merged cells, and each cell that one covers is given its value.
  file.question-rows-skipped: The rows under the header are the further headings of a Qualtrics export, and not answers.
  file.sheet-chosen: Of several sheets, the one with the columns that are needed was read. Name another with `sheet`.
notes:
  file.footnote-skipped: Rows of text at the end of a table are taken as a note. Set `last_row` to say where it ends.
  file.titles-skipped: Rows above the header are taken as titles. Set `header_row` if the header is another row.
refusals:
  file.invalid-path: A path is a network address or holds a control character. Name a local file, with forward slashes.
  file.not-found: There is no file at a path, or it cannot be reached. A path in a spec is relative to that spec.
  file.table-not-chosen: >-
    A workbook, archive or transport file has several tables that could be meant, or none of that name. Name one with
    `sheet` or `member`.
  file.unreadable: >-
    A file is damaged, locked, empty or of an unknown format, or its rows make no table. Save it again, or say how to read
    it with keys such as `separator` and `header_row`.
  file.wrong-encoding: A file is not text in the encoding that was given or tried. Save it as UTF-8, or give its `encoding`.
