# The text of a spec: its YAML, its expressions and formulas, its changes, and the limits on what it asks for.
qolframe: 1
refusals:
  data.not-a-date: >-
    An expression needs a date where a column or a constant holds something else. Write dates as "2020-01-31", and list
    codes for no answer under `missing`.
  expression.invalid: >-
    An expression cannot be read or computed, as when a bracket, an operator or a quote is missing. The message quotes it.
  formula.invalid: A model's formula cannot be read. Join terms with +, and put arithmetic inside I().
  limit.exceeded: The study asks for more than a safety limit allows. If that is meant, raise the limit with `--limit`.
  spec.format-version: >-
    A file must begin with `qolframe: 1`. If it states a later version, upgrade qolframe.
  spec.invalid-change: >-
    A dotted path in `--set` or in a level of `vary` leads nowhere in the spec. Items of a list go by their name, or by
    their number from 0.
  spec.invalid-yaml: >-
    The file is not YAML that qolframe reads, as when it has tabs, curly quotes, a key given twice or a decimal comma.
    Mend the line that the message names.
