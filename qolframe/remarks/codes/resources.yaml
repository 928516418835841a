# Resource files, and what is done with them: scoring answers, life tables, discounting and incomes.
qolframe: 1
refusals:
  life-table.needs-sex: A life table or a set of norms is kept by sex, and the people have none. Give their `sex`.
