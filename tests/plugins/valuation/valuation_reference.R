# Prints the figures that test_valuation.py holds under FROM_R. Run from the project's root; needs plm, lme4, survival.
suppressMessages({library(plm); library(lme4); library(survival)})
d <- read.csv("specs/data/interviews/simulated_tto.csv.gz")
d <- d[(seq_len(nrow(d)) %% 7 != 0) & (d$respondent %% 3 != 0 | d$state < 23000), ]  # An unbalanced panel.
d$loss <- 1 - (d$years / 10 - d$worse_than_dead); d$task <- ave(d$respondent, d$respondent, FUN = seq_along)
for (i in 1:5) d[[c("MO", "SC", "UA", "PD", "AD")[i]]] <- factor(substr(d$state, i, i))
f <- loss ~ MO + SC + UA + PD + AD
show <- function(name, fit, ...) cat(name, format(c(fit["PD3"], ...), digits = 10), "\n")
gls <- plm(f, d, index = c("respondent", "task"), model = "random")
show("gls", coef(gls), sqrt(vcov(gls)["PD3", "PD3"]), sqrt(gls$ercomp$sigma2))
ml <- lmer(update(f, . ~ . + (1 | respondent)), d, REML = FALSE)
show("ml", fixef(ml), sqrt(vcov(ml)["PD3", "PD3"]), rev(as.data.frame(VarCorr(ml))$sdcor), logLik(ml))
tobit <- survreg(update(f, Surv(loss, loss < 2) ~ .), d, dist = "gaussian")
show("tobit", coef(tobit), sqrt(vcov(tobit)["PD3", "PD3"]), tobit$scale, logLik(tobit))
cat("breusch_pagan", plmtest(f, d, index = c("respondent", "task"), type = "bp")$statistic, "\n")
# Hausman's statistic by its definition, with the within model's variance in both covariances.
within <- plm(f, d, index = c("respondent", "task"), model = "within"); k <- names(coef(within))
noise <- sum(resid(within)^2) / df.residual(within)
efficient <- vcov(gls)[k, k] * noise / (sum(resid(gls)^2) / df.residual(gls))
gap <- coef(within) - coef(gls)[k]
cat("hausman", gap %*% solve(vcov(within) - efficient, gap), "\n")
