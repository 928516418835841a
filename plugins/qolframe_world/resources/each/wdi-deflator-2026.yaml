qolframe: 1
kind: price_index
id: each/wdi-deflator-2026
each: wdi-deflator-2026-countries.csv
table: wdi-deflator-2026.csv
title: The deflator of domestic product for {name}
source: World Bank, World Development Indicators, July 2026. Licence CC BY 4.0. Currency codes are from the Unicode CLDR.
country: "{country}"
year: 2026
currency: "{currency}"
evidence: Official statistics. The source has yearly rates of inflation, which are chained here to 100 in the last year.
caveats: ["{caveat}"]
