"""MCMC for y = X b(respondent) + e, with b ~ N(mean, diag(spread^2)) and e ~ N(0, sigma^2).

The respondents' coefficients are integrated out, because a sampler that conditions on them barely moves a small
spread. With ratios L = (spread / sigma)^2, all that is needed of a respondent is M = Z'(I + X L X')^-1 Z, where
Z = [X y]. Changing one ratio changes M by rank one, and its likelihood is a sum of one term for each respondent.
All chains move together, as the first axis of every array.
"""

from dataclasses import dataclass

import numpy as np

from qolframe.plugin import Floats

MEAN_PRIOR_SD = 10.0
SPREAD_PRIOR_SD = 1.0  # Half-normal, for the spreads and for sigma.
_LATTICE = 7
_REFRESH = 200  # Sweeps after which M is computed afresh, so that rounding cannot build up.


@dataclass(frozen=True)
class Posterior:
    """Chains by draws, and then by terms."""

    means: Floats
    spreads: Floats
    sigma: Floats


def sample_posterior(
    products: Floats, observations: float, chains: int, draws: int, warmup: int, random: np.random.Generator
) -> Posterior:
    """`products` holds Z'Z for each respondent."""
    size = products.shape[-1] - 1
    roots = random.uniform(0.1, 2, (chains, size))  # spread / sigma, scattered so that R-hat can show a failure to mix
    sigma, steps = np.ones(chains), np.full(size, 0.2)
    means, history, sigmas = (
        np.empty((warmup + draws, chains, size)),
        np.empty((warmup + draws, chains, size)),
        np.empty((warmup + draws, chains)),
    )
    for sweep in range(warmup + draws):
        if sweep % _REFRESH == 0:
            state = _integrated(products, roots**2)
        total = state.sum(axis=1)
        mean = _draw_mean(total, sigma, random)
        residual = np.column_stack([-mean, np.ones(chains)])
        squares = np.einsum("ci,cij,cj->c", residual, total, residual)
        sigma = _draw_sigma(squares, observations, roots, sigma, random, is_forced=sweep < 10)
        _draw_roots(state, roots, residual / sigma[:, None], sigma, steps, random)
        means[sweep], history[sweep], sigmas[sweep] = mean, roots, sigma
        if sweep < warmup and sweep % 25 == 24:
            steps = 1.1 * history[sweep // 2 : sweep + 1].std(axis=(0, 1)) + 1e-4
    kept = (each[warmup:].swapaxes(0, 1) for each in (means, history * sigmas[..., None], sigmas))
    return Posterior(*kept)


def _integrated(products: Floats, ratios: Floats) -> Floats:
    scaled = products[None, :, :-1, :] * np.sqrt(ratios)[:, None, :, None]
    inner = scaled[..., :-1] * np.sqrt(ratios)[:, None, None, :] + np.eye(ratios.shape[1])
    return np.asarray(products - scaled.swapaxes(-1, -2) @ np.linalg.solve(inner, scaled))


def _draw_mean(total: Floats, sigma: Floats, random: np.random.Generator) -> Floats:
    weighted = total / sigma[:, None, None] ** 2
    precision = weighted[:, :-1, :-1] + np.eye(total.shape[-1] - 1) / MEAN_PRIOR_SD**2
    noise = np.linalg.cholesky(precision) @ random.standard_normal((*precision.shape[:2], 1))
    return np.asarray(np.linalg.solve(precision, weighted[:, :-1, -1:] + noise)[..., 0])


def _draw_sigma(
    squares: Floats, observations: float, roots: Floats, sigma: Floats, random: np.random.Generator, *, is_forced: bool
) -> Floats:
    """The inverse-gamma proposal holds the likelihood and the Jacobian, so only the priors are left to accept."""
    proposal = np.sqrt(squares / random.chisquare(observations - roots.shape[1] - 1, len(sigma)))
    log_ratio = (sigma**2 - proposal**2) * (1 + (roots**2).sum(axis=1)) / (2 * SPREAD_PRIOR_SD**2)
    return np.where(is_forced | (-random.exponential(size=len(sigma)) < log_ratio), proposal, sigma)


def _draw_roots(
    state: Floats, roots: Floats, residual: Floats, sigma: Floats, steps: Floats, random: np.random.Generator
) -> None:
    """Update each ratio in turn, and then `state` for all of them in one product.

    A move is a Gibbs step among the points of a lattice that is laid at random through the current one.
    """
    chains, people, width, _ = state.shape
    size = width - 1
    offsets = np.arange(_LATTICE) - random.integers(_LATTICE, size=(size, chains, 1))
    moves = offsets * (steps[:, None, None] * random.uniform(0.7, 1.4, (size, chains, 1)))
    luck = np.asarray(random.gumbel(size=moves.shape))
    columns, factors = np.empty((chains, people, size, width)), np.empty((chains, people, size))
    for term in range(size):
        column = (
            state[:, :, term]
            - ((factors[..., :term] * columns[:, :, :term, term])[:, :, None] @ columns[:, :, :term])[:, :, 0]
        )
        leverage, signal = np.ascontiguousarray(column[..., term]), (column @ residual[:, :, None])[..., 0] ** 2
        candidates = np.abs(roots[:, term, None] + moves[term])
        change = candidates**2 - roots[:, term, None] ** 2
        widened: Floats = 1 + change[..., None] * leverage[:, None]
        gain = change * ((1 / widened) @ signal[..., None])[..., 0] - np.log(widened).sum(axis=-1)
        log_density = 0.5 * (gain - (candidates * sigma[:, None] / SPREAD_PRIOR_SD) ** 2)
        chosen = np.arange(chains), (log_density + luck[term]).argmax(axis=1)
        roots[:, term], columns[:, :, term] = candidates[chosen], column
        factors[..., term] = change[chosen][:, None] / widened[chosen]
    state -= (columns * factors[..., None]).swapaxes(-1, -2) @ columns
