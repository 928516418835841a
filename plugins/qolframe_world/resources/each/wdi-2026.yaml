qolframe: 1
kind: economy
id: each/wdi-2026
each: wdi-2026-countries.csv
table: wdi-2026.csv
title: Incomes, exchange rates and PPP factors for {name}
source: World Bank, World Development Indicators, July 2026. Licence CC BY 4.0. Currency codes are from the Unicode CLDR.
country: "{country}"
year: 2026
currency: "{currency}"
evidence: Official statistics, from an extract of the database.
caveats:
  - "{caveat}"
  - The Bank revises past years, so incomes differ from those that older papers print.
by_code: true
transfer_advice: "With `transfer: {country: {country}, year: YEAR}`, these give its VSL"
