# monetization.series: the series has 2 years, and 9 are lost
qolframe: 1
burden:
  method: daly
  disabilities:
    - {age: 40, count: 1, years: 9, weight: 1}
monetization: {method: lost_output, series: [1, 2], currency: USD}
# lost-output.series-too-short on line 7 at monetization.series
