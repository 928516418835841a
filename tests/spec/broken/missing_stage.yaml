# lifetime_qalys needs the stage `effect`
qolframe: 1
burden:
  method: lifetime_qalys
  cohorts: [{age: 40, years: 10}]
# stage.missing on line 4 at burden.method
