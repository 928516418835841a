qolframe: 1
title: Yearly QALY loss from arthritis by age, in subgroups
description: >
  The layout of Scharff and Jessup's Table 3, with the model fitted anew in each subgroup of NHANES 2017-18. This is not
  a replication: the survey is another one, this extract has no survey weights, and its losses are smaller than the
  paper's. A subgroup's model leaves out the terms that define it.

labels:
  survey: {label: NHANES 2017-18, unit: adults}
  health: self-assessed health
  race: race and ethnicity
  income_to_poverty: ratio of income to the poverty line
  told_diabetes: diagnosis of diabetes
  bmi: body mass index

data:
  survey:
    path: data/nhanes/adults.csv.gz
    missing:
      education: [Don't Know]
    impute:
      income_to_poverty: mean
      bmi: mean
    derive:
      male: sex == "Male"
      married: marital_status == "Married"
      diabetes: told_diabetes == "Yes"
      overweight: bmi >= 25
      obese: bmi >= 30
      college: education in ["Some college", "College graduate"]
      white: race == "Non-Hispanic White"

outcome:
  method: self_assessed_health
  column: health
  levels: [Poor, Fair, Good, Very good, Excellent]

scaling:
  method: ordered_probit
  covariates: >
    arthritis * age + I(age ** 2) + married + income_to_poverty + male + race + education + overweight + obese
    + asthma + heart_attack + stroke + cancer + diabetes

effect:
  method: contrast
  treatment: arthritis
  at: {age: [30, 40, 50, 60, 70]}

vary:
  subgroup:
    full sample: {}
    men:
      data.survey.where: male
      scaling.covariates: >
        arthritis * age + I(age ** 2) + married + income_to_poverty + race + education + overweight + obese
        + asthma + heart_attack + stroke + cancer + diabetes
    women:
      data.survey.where: not male
      scaling.covariates: >
        arthritis * age + I(age ** 2) + married + income_to_poverty + race + education + overweight + obese
        + asthma + heart_attack + stroke + cancer + diabetes
    up to 12 years of education:
      data.survey.where: not college
    more education:
      data.survey.where: college
    overweight:
      data.survey.where: overweight
      scaling.covariates: >
        arthritis * age + I(age ** 2) + married + income_to_poverty + male + race + education + obese
        + asthma + heart_attack + stroke + cancer + diabetes
    not overweight:
      data.survey.where: not overweight
      scaling.covariates: >
        arthritis * age + I(age ** 2) + married + income_to_poverty + male + race + education
        + asthma + heart_attack + stroke + cancer + diabetes
    white:
      data.survey.where: white
      scaling.covariates: >
        arthritis * age + I(age ** 2) + married + income_to_poverty + male + education + overweight + obese
        + asthma + heart_attack + stroke + cancer + diabetes
    not white:
      data.survey.where: not white
