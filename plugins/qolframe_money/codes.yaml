# The methods of money. A code stands under the loudest voice that it takes.
qolframe: 1
warnings:
  appraisal.annualized-over-other-years: >-
    `annualize` is not the number of years that the analysis covers, so the annualized sums are not those of a typical
    year. It is a warning if it is half or twice as many. Set it to those years.
  appraisal.benefits-of-one-year: >-
    The costs run over several years, and the benefits count one year's cases. Give the other parts a `stream`, with
    `years: 1` if that is meant.
  appraisal.costs-at-another-rate: >-
    The costs and the benefits are discounted at different rates. Give all the same `discount`, through one parameter.
  appraisal.costs-at-health-rates: >-
    The costs take their rates from streams whose schedule is meant for health alone. Give the appraisal its own
    `discount`.
  appraisal.costs-outlast-benefits: >-
    Costs run on for two years or more after the last cases that are averted. If the programme works for as long as it
    costs, give the `stream` more `years`.
  appraisal.health-at-another-rate: >-
    A cost per QALY divides money at one rate of discount by health at another. Give the burden the same `discount`. A
    stated 0, or rates that are meant for health, make it only an assumption.
  appraisal.part-counts-in-full: >-
    A part also values burdens that the appraisal's `of` leaves out, and its method cannot split its sum. Make two parts
    of it, each with its own `of`.
  convert.far-from-published: >-
    The stated `convert.rate` is far from the published one, as when it is inverted. Correct it, or look it up with
    `convert.country`.
  convert.official-rate-unlike-market: >-
    The country's official exchange rate is over a quarter away from the one that its incomes in dollars imply, as under
    a peg. Give the one that is meant as `convert.rate`.
  convert.other-country: >-
    The price is moved to one country's income and converted at another's rates. Name one `country` in `transfer` and
    `convert`.
  costs.missing: >-
    Some people in the effect on QALYs lack a cost or a control, so costs and QALYs are of two sets of people. It is a
    warning if they are over 5% or any died. Impute their costs, or leave them out of both with `where`.
  costs.negative: Some people's cost is negative. If that is a code for no answer, list it under `missing`.
  lost-output.discounted-twice: >-
    The burden's years are discounted already, and their output is discounted again, as in Behnood et al. Set `years:
    calendar` to discount once.
  lost-output.grows-faster-than-discount: >-
    Output grows by over 5% a year and faster than it is discounted, so later years count for more. If that includes
    inflation, use real growth with a real rate.
  lost-output.two-growths: >-
    Output grows at the stream's rate until a case's onset and at the part's own after it, so one year has several
    outputs. State one `growth`.
  price.holds-at-another-rate: >-
    A price per year was derived from a VSL at another rate of discount than the study's. Use a price for the study's
    rate, or spread a VSL at it.
  price.lowered-by-weight: >-
    `severity_weight` multiplies the price, so one below 1 lowers it. For 20% more, write 1.2.
  price.on-two-units: >-
    QALYs and DALYs, or other units of health, are added and priced as one. Give each unit a part of its own, with `of`.
  price.per-life-year: >-
    An agency's price of a year of life is used as one of a QALY. Choose a price per QALY, or spread a VSL over QALYs
    with `norms`.
  stream.lag-does-not-sum-to-1: >-
    The shares of `stream.lag` do not sum to 1, and are scaled to it. Give each year's own share, and not a running
    total.
  stream.large-multiples: >-
    `stream.multiples` makes a year's burden 10 times the stated one or more. It is a warning if they look like
    percentages. Write 25% as 0.25.
  stream.other-rate-than-burden: >-
    A case's own years are discounted at one rate, and the years until its onset at another. Give both the same
    `discount`, through one parameter.
  transfer.implausible-income: >-
    The stated income is beyond any country's. Give it in the unit of the base income, or look it up with
    `transfer.country`.
  vsl.no-fraction-matches: >-
    No cohort or condition is named as in `fractions`, so all cases get the general `fraction`. Rename them, or remove
    `fractions`.
  vsl.two-fractions-match: >-
    Some cases match two of the `fractions`, by their cohort, condition or part, and the first of those is used. Rename
    one.
assumptions:
  appraisal.benefits-outlast-costs: >-
    Cases are averted for some years after the last cost. If the programme must be paid for in those years too, extend
    its `cost`.
  appraisal.currency-not-stated: >-
    The costs are taken to be in the currency and prices of the benefits. State the appraisal's `currency` to have that
    checked.
  appraisal.own-counts-all-averted: >-
    A part counts deaths or cases of its own, and the share that is averted applies to all of them. Its `of` can say
    which burden they belong to.
  appraisal.part-taken-as-health: >-
    A part's method does not say whether it prices health or is a saving. It is taken for a price of health, and so is
    not subtracted in the net cost.
  case-cost.includes-deaths: >-
    The cost per case is counted for deaths as well as for other cases. To leave them out, name the burden parts under
    `of`, or give `cases`.
  case-cost.saved-by-gain: >-
    The burden is a gain, so the cost per case counts as a saving for each case that gains. A treatment's own cost
    belongs in `net_benefit`.
  convert.rate-looked-up: >-
    The rate of conversion is the published one of the country and the price year. `convert.rate` gives another.
  costs.effect-taken-as-qalys: >-
    The outcome is not `qalys`, so its effect is taken to be in QALYs, as if it lasted one year.
  costs.not-discounted: >-
    The QALYs are discounted, and `cost` is taken as it is written. Discount later costs within its expression.
  lost-output.series-from-onset: >-
    A `series` of outputs starts anew at each case's onset, whichever year of the `stream` that is in.
  price.held-fixed: >-
    The price has a low and a high value, but draws hold it at one. To have its uncertainty in the interval, write it as
    a parameter with a distribution.
  price.not-on-qalys: A price per QALY is applied to DALYs or to years, one for one.
  stream.burden-undated: >-
    A burden does not say when its years fall, so all of them are priced and discounted as of its onset.
  stream.past-end-of-schedule: >-
    Some losses fall after the last year of the discount schedule, and its last rate is taken to hold for them.
  transfer.ratio-to-income-holds: >-
    The ratio of the VSL to income in the year of its prices is taken to hold in `transfer.year`, whose prices the
    result is in.
  vsl.general-fraction-used: Some cases are not named in `fractions`, and get the general `fraction`.
  vsl.spread-undiscounted: >-
    The part has no `discount`, so the VSL is spread evenly over its years. Give the burden's rate, or 0 if that is
    meant.
notes:
  appraisal.no-cost-per-qaly: >-
    There is no cost per QALY, since the money and the health would be of different people, years or units.
  appraisal.option-dominated: >-
    Another option, or a mix of two, gains as much health for no more. So this one has no incremental cost.
  appraisal.part-left-out: >-
    A part values only burdens that the appraisal's `of` does not name, so it is not among the benefits.
  inflate.factor: By how much the price index multiplies the sum, to bring it to the year of `inflate`.
  transfer.income-looked-up: Which country's income per head, by which measure, the VSL is moved to.
  transfer.value-before-conversion: What the VSL is at the new income, before `convert` and `inflate`.
refusals:
  appraisal.needs-discount: >-
    Costs by year and `annualize` need a rate, and no other part has a `stream` to take it from. Give the appraisal its
    `discount`.
  appraisal.no-benefits: >-
    `net_benefit` has nothing to set against the cost. Make `monetization` a list of parts, with one that values the
    burden.
  convert.no-rate: The rate cannot be looked up for this currency or these price levels. Give `convert.rate`.
  costs.no-people: >-
    Costs are compared between the treated and the untreated of an estimated effect, and the study lacks those. Estimate
    the effect, or use `net_benefit`.
  economy.no-figure: >-
    The country's figures lack the income or the rate for that year. Choose another year, or state the figure.
  inflate.unusable-index: >-
    The price index lacks a year, or measures prices in another currency. Choose another, or give its `levels`.
  money.needs-unit: A sum lacks its `currency`, or the `price_year` that `inflate` or `convert` needs. State it.
  lost-output.no-years: >-
    The burden does not have the lost years in the form that these keys need, such as by cohort, by calendar or by age.
    Change `years` or `working_ages`, or value another part.
  lost-output.series-too-short: The `series` of outputs has fewer years than are lost. Extend it.
  price.no-such-estimate: >-
    The price does not have the low, central or high value that `estimate` asks for. Choose one that it has.
  price.other-unit: >-
    The stated `currency` or `price_year` is not that of the agency's value. Remove it, and change the sum with
    `convert` or `inflate`.
  price.two-severity-weights: >-
    One price has two severity weights, from its own key or from a `shortfall`. Keep one, or choose with `of`.
  price.wrong-kind: >-
    The agency's value is a price of something that this method does not value. See `qolframe list money_value`.
  transfer.cannot-be-made: >-
    `transfer` lacks something that it needs, or is at odds with the VSL's own rule, currency or price year. The message
    names the key.
  vsl.no-cases: The burden has no cases to value as lives. Spread the VSL over `years` or a `life_table`.
  vsl.no-fraction: >-
    Some cases are not deaths and have no fraction of the VSL. Give `fraction`, or name them as in `fractions`.
