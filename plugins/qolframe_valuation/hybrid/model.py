"""The hybrid likelihood, in the parameters (b, theta, c).

A valuation's loss is normal with mean x b and standard deviation exp(z c), and may be censored from above. Choices
follow the conditional logit with the decrements theta b. statsmodels has no such model.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import log_ndtr

from qolframe.numerics import Optimum, dependent_columns, maximize, refine
from qolframe.plugin import Floats, Integers, Mask
from qolframe_valuation.conditional_logit import Contrasts
from qolframe_valuation.cross_products import distinct_rows, gram

_LOG_ROOT_TWO_PI = 0.5 * math.log(2 * math.pi)


@dataclass(frozen=True, eq=False)
class Cells:
    """Valuations with the same terms make one cell. `noise` is z, and `noise_terms` its columns after the constant."""

    matrix: Floats
    noise: Floats
    noise_terms: list[int]
    cell_of_row: Integers

    @classmethod
    def of(cls, matrix: Floats, is_heteroscedastic: bool) -> "Cells":
        """Terms that the valued states cannot tell from the constant, as ANY mostly is, are left out of z."""
        first, cell = distinct_rows(matrix)
        noise = np.column_stack([np.ones(len(first)), matrix[first]])
        spanned = dependent_columns(noise.T @ noise) if is_heteroscedastic else range(1, noise.shape[1])
        kept = [at for at in range(noise.shape[1]) if at not in spanned]
        return cls(matrix[first], noise[:, kept], [at - 1 for at in kept[1:]], cell)


@dataclass(frozen=True, eq=False)
class Sums:
    """In each cell, the weight, sum and sum of squares of the exact losses, and the weight of the censored."""

    exact: Floats
    losses: Floats
    squares: Floats
    censored: Floats

    @classmethod
    def of(cls, groups: Integers, weights: Floats, loss: Floats, is_censored: Mask) -> "Sums":
        exact = weights * ~is_censored
        parts = exact, (weighted := exact * loss), weighted * loss, weights - exact
        return cls(*(np.bincount(groups, each).astype(float) for each in parts))


@dataclass(frozen=True, eq=False)
class Likelihood:
    """`bound` is the loss at which valuations are censored, if any, and `totals` the weights of the choices' cells."""

    cells: Cells
    sums: Sums
    bound: float | None
    contrasts: Contrasts
    totals: Floats

    def split(self, point: Floats) -> tuple[Floats, float, Floats]:
        size = self.cells.matrix.shape[1]
        return point[:size], float(point[size]), point[size + 1 :]

    def _normal(self, sums: Sums, mean: Floats, log_sd: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """For exact losses, the sums of standardised residuals and of their squares. For censored ones, how many
        standard deviations the mean lies beyond the bound, and the inverse Mills ratio there.
        """
        precision = np.exp(-log_sd)
        residuals = sums.losses - sums.exact * mean
        squares = (sums.squares - mean * (sums.losses + residuals)) * precision**2
        if self.bound is None:
            return residuals * precision, squares, (none := np.zeros(len(mean))), none
        beyond = (mean - self.bound) * precision
        return residuals * precision, squares, beyond, np.exp(-0.5 * beyond**2 - _LOG_ROOT_TWO_PI - log_ndtr(beyond))

    def _slopes(self, sums: Sums, mean: Floats, log_sd: Floats) -> tuple[Floats, Floats]:
        """Of the log likelihood, in the mean and in log sigma."""
        residuals, squares, beyond, ratio = self._normal(sums, mean, log_sd)
        pull = sums.censored * ratio
        return (residuals + pull) * np.exp(-log_sd), squares - sums.exact - pull * beyond

    def gradient(self, point: Floats) -> Floats:
        (decrements, scale, noise), cells = self.split(point), self.cells
        by_mean, by_noise = self._slopes(self.sums, cells.matrix @ decrements, cells.noise @ noise)
        latent = self.contrasts.gradient(self.totals, scale * decrements)
        return np.concatenate([by_mean @ cells.matrix + scale * latent, [latent @ decrements], by_noise @ cells.noise])

    def objective(self, point: Floats) -> tuple[float, Floats, Floats]:
        """The likelihood is not concave everywhere. Where it is not, the information is that of Gauss and Newton."""
        (decrements, scale, noise), sums = self.split(point), self.sums
        x, z, size = self.cells.matrix, self.cells.noise, len(decrements)
        mean, log_sd = x @ decrements, z @ noise
        residuals, squares, beyond, ratio = self._normal(sums, mean, log_sd)
        value, latent, of_choices = self.contrasts.objective(self.totals, scale * decrements)
        value += sums.censored @ log_ndtr(beyond) - sums.exact @ (log_sd + _LOG_ROOT_TWO_PI) - squares.sum() / 2
        precision, pull = np.exp(-log_sd), sums.censored * ratio
        bend, jacobian = pull * (ratio + beyond), np.column_stack([scale * np.eye(size), decrements])

        def information(is_exact: bool) -> Floats:
            across = (is_exact * (2 * residuals + pull) - bend * beyond) * precision
            of_noise = bend * beyond**2 + (2 * squares - pull * beyond if is_exact else 2 * sums.exact)
            upper = np.zeros((len(point), len(point)))
            upper[:size, size], upper[:size, size + 1 :] = -latent * is_exact, x.T @ (z * across[:, None])
            whole = upper + upper.T
            whole[: size + 1, : size + 1] += jacobian.T @ of_choices @ jacobian
            whole[:size, :size] += gram(x, (sums.exact + bend) * precision**2)
            whole[size + 1 :, size + 1 :] = gram(z, of_noise)
            return whole

        exact = information(True)
        is_concave = np.isfinite(exact).all() and np.linalg.eigvalsh(exact)[0] > 0
        return float(value), self.gradient(point), exact if is_concave else information(False)

    def scores(self, point: Floats, loss: Floats, is_censored: Mask) -> tuple[Floats, Floats]:
        """The gradient of each valuation's log likelihood, and of each task's."""
        (decrements, scale, noise), cells = self.split(point), self.cells
        x, z = cells.matrix[cells.cell_of_row], cells.noise[cells.cell_of_row]
        alone = Sums.of(np.arange(len(loss)), np.ones(len(loss)), loss, is_censored)
        by_mean, by_noise = self._slopes(alone, x @ decrements, z @ noise)
        latent = self.contrasts.scores(scale * decrements)[self.contrasts.cell_of_task]
        return (
            np.column_stack([x * by_mean[:, None], np.zeros(len(x)), z * by_noise[:, None]]),
            np.column_stack([scale * latent, latent @ decrements, np.zeros((len(latent), len(noise)))]),
        )

    def maximum(self, names: Sequence[str], start: Optimum | None) -> Optimum:
        """A fit that begins at another keeps the other's likelihood and information."""
        if start is not None:
            estimate = refine(self.gradient, start.estimate, start.inverse_information)
            if estimate is not None:
                return replace(start, estimate=estimate)
        noise = ["sigma", *(f"{names[at]} in sigma" for at in self.cells.noise_terms)]
        return maximize(self.objective, self._first_guess(), [*names, "choice_scale", *noise])

    def _first_guess(self) -> Floats:
        """Least squares on the valuations, and a cautious scale."""
        sums, x, bound = self.sums, self.cells.matrix, self.bound or 0
        weights, losses = sums.exact + sums.censored, sums.losses + bound * sums.censored
        decrements = np.linalg.lstsq(gram(x, weights), losses @ x)[0]
        squares = (sums.squares + bound**2 * sums.censored).sum() - decrements @ (losses @ x)
        log_sd = math.log(max(squares / weights.sum(), 1e-12)) / 2
        return np.concatenate([decrements, [1, log_sd], np.zeros(len(self.cells.noise_terms))])
